import pinned from '../data/pinnedDraws.json';
import { run } from '../support/books';
import { expectClose } from '../support/formulas';

// A saved workbook's figures for its seed are a promise. These are the draws of the first release: never regenerate them.
test.each(pinned.runs)('seed $seed under $sampling draws what it always has', async ({ seed, sampling, draws }) => {
  const { outputs } = await run(
    pinned.cells,
    { seed, sampling, trials: pinned.trials, outputs: pinned.outputs },
    pinned,
  );
  const drawn = outputs.map(({ cell, sample }) => [cell, ...pinned.sampled.map((trial) => sample.values[trial])]);
  expectClose(drawn, draws, 1e-12);
});
