import { exemplars, exemplarsByQuestion } from '../exemplars';
import { UsageError } from '../workbook/problem';
import type { Terminal } from './terminal';
import { type ModelFlags, writeModel } from './writeModel';

const listing = (): string[] =>
  exemplarsByQuestion.flatMap(({ question, members }, i) => [
    ...(i > 0 ? [''] : []),
    question,
    ...members.flatMap((each) => [`  ${each.name}: ${each.title}`, `    ${each.paper}`, `    ${each.question}`]),
  ]);

/** Writes an exemplar with the figures of a run at its own settings; or lists them all. */
export async function exampleCommand(name: string | undefined, flags: ModelFlags, terminal: Terminal): Promise<void> {
  const known = `The exemplars are: ${exemplars.map((each) => each.name).join(', ')}.`;
  if (name === undefined) {
    if (flags.out !== undefined) throw new UsageError(`Name the exemplar to write. ${known}`);
    return terminal.print(listing());
  }
  const exemplar = exemplars.find((each) => each.name === name.trim().toLowerCase());
  if (!exemplar) throw new UsageError(`There is no exemplar named "${name}". ${known}`);
  await writeModel(
    { usualPath: `${exemplar.name}.xlsx`, plans: exemplar.build(), options: { trials: exemplar.trials } },
    flags,
    terminal,
  );
}
