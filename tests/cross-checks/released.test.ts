import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../src';
import { dfa } from '../../src/cli/dfa';
import { Terminal } from '../../src/cli/terminal';
import { findFunction } from '../../src/functions/catalogue';
import { expectClose } from '../support/formulas';

const FOLDER = process.env.RELEASED ?? join(__dirname, '../../../shared/released');

/** Saved figures that were wrong. These are standard errors that took the treaties' simulated prices as exact. */
const CORRECTED = {
  '2c252d2 reinsurance-programme':
    'C11 C12 C13 C14 C15 C18 E18 G18 C19 E19 G19 E20 G20 E21 G21 E22 G22 C23 E23 G23 H38 H39 H43'
      .split(' ')
      .map((cell) => `Gross and net!${cell}`),
};

async function printedBy(...args) {
  let [out, err] = ['', ''];
  const status = await dfa(
    args,
    new Terminal(
      (text) => (out += text),
      (text) => (err += text),
    ),
  );
  if (status !== 0) throw new Error(err);
  return out;
}

describe.each(readdirSync(FOLDER))('release %s', (release) => {
  const saved = (name) => JSON.parse(readFileSync(join(FOLDER, release, `${name}.json`), 'utf8'));
  const { functions, exports, flags, exemplars } = saved('interface');
  const workbooks = readdirSync(join(FOLDER, release)).flatMap((file) => /^(.*)\.xlsx$/.exec(file)?.[1] ?? []);

  test.each(workbooks)('%s gives its saved figures', async (name) => {
    const { statistics, outputs, ...settings } = saved(name);
    const run = JSON.parse(await printedBy('run', join(FOLDER, release, `${name}.xlsx`), '--json', '--workers', '1'));
    expect(run).toMatchObject(settings);
    expect(run.outputs).toHaveLength(outputs.length);
    const corrected = CORRECTED[`${release} ${name}`] ?? [];
    expect(
      corrected.filter((cell) => !(run.statistics[cell] > 0) || run.statistics[cell] === statistics[cell]),
    ).toEqual([]);
    const figures = [
      ...Object.entries(statistics)
        .filter(([cell]) => !corrected.includes(cell))
        .map(([cell, value]) => [cell, run.statistics[cell], value]),
      ...outputs.flatMap((output, i) => Object.keys(output).map((key) => [key, run.outputs[i][key], output[key]])),
    ];
    for (const [label, now, then] of figures) expectClose([label, now], [label, then], 1e-7, 1e-6);
  });

  test('every function takes its arguments as it did, and any new ones are last and optional', () => {
    for (const [name, args] of Object.entries<any[]>(functions)) {
      const now = findFunction(`DFA.${name}`)!.parameters.map((each) => [each.name, each.optional || !!each.repeats]);
      const allowed = now.map(([arg, isOptional], i) =>
        i < args.length ? [args[i][0], args[i][1] || isOptional] : [arg, true],
      );
      expect([name, now, now.length >= args.length]).toEqual([name, allowed, true]);
    }
  });

  test('every export and exemplar is still there', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
    expect(library.exemplars.map(({ name }) => name)).toEqual(expect.arrayContaining(exemplars));
  });

  test.each(Object.keys(flags))('dfa %s keeps its flags', async (command) => {
    expect((await printedBy(command, '--help')).match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags[command]));
  });
});
