import { MOST_PARTS_EXACT, shapleyOfCoalitions } from '../../actuarial/capital/shapley';
import type { Subject } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { Estimate } from '../../statistics/estimate';
import { formatCell } from '../../workbook/address';
import { UsageError } from '../../workbook/problem';
import { type Measured, measured, requireAll } from './findings';
import { figuresFor, readTable, requireAtMost, strategiesIn, warnOfIdleInputs } from './subjects';

export interface ShapleyRequest {
  readonly tool: 'shapley';
  /** A column for each part, with the values that switch it off. The range named `Switches` by default. */
  readonly table?: string;
  /** As for strategies. */
  readonly figures?: readonly string[];
}

export interface SharedFigure extends Subject {
  readonly allOn: Measured;
  readonly allOff: Measured;
  /** By part. The Shapley values add up to `allOn` less `allOff`, and their shares to 1. */
  readonly shapley: readonly Measured[];
  readonly shares: readonly Measured[];
  /** What the part adds to all the others, and that as a share of all such. */
  readonly lastIn: readonly Measured[];
  readonly lastInShares: readonly Measured[];
  /** What it adds to none. */
  readonly alone: readonly Measured[];
}

export interface ShapleyResult {
  readonly tool: 'shapley';
  readonly parts: readonly string[];
  readonly figures: readonly SharedFigure[];
}

function shared(subject: Subject, worths: readonly Estimate[]): SharedFigure {
  const all = worths.length - 1;
  const shapley = shapleyOfCoalitions(worths);
  const lastIn = shapley.map((_, part) => worths[all].minus(worths[all - (1 << part)]));
  const sharesOf = (amounts: readonly Estimate[]): Measured[] =>
    amounts.map((amount) => measured(amount.over(Estimate.sum(amounts))));
  return {
    ...subject,
    allOn: measured(worths[all]),
    allOff: measured(worths[0]),
    shapley: shapley.map(measured),
    shares: sharesOf(shapley),
    lastIn: lastIn.map(measured),
    lastInShares: sharesOf(lastIn),
    alone: shapley.map((_, part) => measured(worths[1 << part].minus(worths[0]))),
  };
}

/** Runs the model with each set of parts switched on, as Philbrick and Painter (2001) do. */
export async function shapleyByRerun(study: Study, request: ShapleyRequest): Promise<ShapleyResult> {
  const {
    inputs,
    strategies: parts,
    figures,
  } = await readTable(study, request.table, 'shapley', (table) => {
    const found = strategiesIn(study, table);
    const owners = new Map<string, string>();
    for (const { name, settings } of found.strategies) {
      const refuse = (message: string): never => table.refuse(0, table.columnOf(name)!, message);
      if (settings.length === 0) refuse(`Nothing switches ${name} off. Enter the values that do, below this cell.`);
      for (const cell of settings.map(({ address }) => formatCell(address))) {
        if (owners.has(cell))
          refuse(`Both ${owners.get(cell)} and ${name} set ${cell}. Give each part its own inputs.`);
        owners.set(cell, name);
      }
    }
    return { ...found, figures: figuresFor(study, request.figures, table) };
  });
  if (parts.length < 2) throw new UsageError('The table needs a column for each of at least two parts.');
  requireAtMost(parts.length, MOST_PARTS_EXACT, 'parts');
  warnOfIdleInputs(study, inputs, figures);
  // Today's comes first, as the others share most with it. A bit of each index is a part that is off.
  const offs = Array.from({ length: 2 ** parts.length }, (_, off) => parts.filter((_, part) => off & (1 << part)));
  const variants = offs.map((off) => off.flatMap(({ settings }) => settings));
  const found = await study.measure(variants, { figures }, 'Coalitions');
  const worths = found
    .map((each, i) => requireAll(each, i > 0 ? `With ${offs[i].map(({ name }) => name).join(', ')} off: ` : ''))
    .reverse();
  return {
    tool: 'shapley',
    parts: parts.map(({ name }) => name),
    figures: figures.map(({ subject }, i) =>
      shared(
        subject,
        worths.map((each) => each[i]),
      ),
    ),
  };
}
