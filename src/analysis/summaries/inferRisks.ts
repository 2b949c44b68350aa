import type { Output, Simulation } from '../../engine/run/simulation';
import { addsUp, findSums, MOST_SEARCHED_IN_FULL, totalAmongParts } from '../../statistics/findSums';
import type { Tail } from '../../statistics/ranking';
import { aligned, type Sample, totalOf } from '../../statistics/sample';
import { type StatedRisk, statedRisks } from './statedRisks';

const MOST_INFERRED_TOTALS = 3;

export interface BadTails {
  /** Both, where the workbook's formulas name neither or both. */
  readonly tails: readonly Tail[];
  /** The formula that names the one tail. */
  readonly statedIn?: string;
}

/** A total and its parts. */
export interface Portfolio extends BadTails {
  /** Absent where no output holds the sum of the parts. */
  readonly total?: Output;
  readonly parts: readonly Output[];
  /** Where the parts are named; absent where they were found to add up in every trial. */
  readonly allocatedIn?: string;
  /** If one of the parts is a total of others. */
  readonly warning?: string;
  /** Aligned, and ready for `tailAllocation`. */
  readonly samples: { readonly total: Sample; readonly parts: readonly Sample[] };
}

export interface Risks {
  readonly portfolios: readonly Portfolio[];
  /** A part that neither declares a tail nor has one in a statistic takes after its total. */
  badTailsOf(output: Output): BadTails;
}

/** The outputs of one sheet, row by row. */
export const outputsOn = ({ outputs }: Simulation, sheet: string): Output[] =>
  outputs
    .filter(({ address }) => address.sheet === sheet)
    .sort((a, b) => a.address.row - b.address.row || a.address.column - b.address.column);

const areSame = (a: readonly Output[], b: readonly Output[]): boolean =>
  a.length === b.length && a.every((output) => b.includes(output));

function badTails(statements: readonly StatedRisk[]): BadTails {
  const telling = statements.filter(({ tail }) => tail);
  const [first] = telling;
  return first && telling.every(({ tail }) => tail === first.tail)
    ? { tails: [first.tail!], statedIn: first.source }
    : { tails: ['lower', 'upper'] };
}

/** The tail that `DFA.OUTPUT` gives all of some outputs, if it does. */
function declared(outputs: readonly Output[]): BadTails | undefined {
  const [first] = outputs;
  return first?.tail && outputs.every(({ tail }) => tail === first.tail)
    ? { tails: [first.tail], statedIn: first.cell }
    : undefined;
}

/** The totals on a sheet, their parts, and which tails are bad, as far as formulas and trials show. Names are no guide. */
export function inferRisks(simulation: Simulation, sheet: string, markedParts: readonly string[] = []): Risks {
  const stated = statedRisks(simulation, markedParts);
  const about = (outputs: readonly Output[]): StatedRisk[] => stated.filter((each) => areSame(each.outputs, outputs));
  const own = outputsOn(simulation, sheet);
  const portfolios: Portfolio[] = [];
  const add = (parts: readonly Output[], total?: Output, allocatedIn?: string): void => {
    const isKnown = portfolios.some((other) => areSame(other.parts, parts) || (!allocatedIn && other.total === total));
    if (isKnown || (total ?? parts[0]).address.sheet !== sheet) return;
    const ofParts = aligned(parts.map(({ sample }) => sample));
    const samples = { parts: ofParts, total: total?.sample ?? totalOf(ofParts) };
    if (samples.total.summary.count === 0) return;
    portfolios.push({
      total,
      parts,
      allocatedIn,
      samples,
      warning: allocatedIn && totalAmongParts(parts),
      ...(declared(total ? [total] : []) ??
        declared(parts) ??
        badTails([...about(parts), ...(total ? about([total]) : [])])),
    });
  };
  for (const { source, outputs: parts } of stated) {
    if (parts.length === 1 || about(parts)[0].source !== source) continue;
    // Sheets that share their draws may hold the same total, and the parts' own is meant.
    const candidates = [...outputsOn(simulation, parts[0].address.sheet), ...simulation.outputs];
    add(
      parts,
      candidates.find((total) => !parts.includes(total) && addsUp({ total, parts })),
      source,
    );
  }
  const searched = simulation.outputs.length <= MOST_SEARCHED_IN_FULL ? simulation.outputs : own;
  for (const { total, parts } of findSums(searched, MOST_INFERRED_TOTALS)) add(parts, total);
  return {
    portfolios,
    badTailsOf(output) {
      const direct = about([output]);
      const portfolio = portfolios.find(({ total, parts }) => total === output || parts.includes(output));
      return declared([output]) ?? (portfolio && !direct.some(({ tail }) => tail) ? portfolio : badTails(direct));
    },
  };
}
