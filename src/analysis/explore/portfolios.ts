import { inferRisks, type Portfolio } from '../summaries/inferRisks';
import type { Explored } from './explored';

const known = new WeakMap<Explored, Map<string, ReturnType<typeof inferRisks>>>();

/** What the report finds on each sheet with outputs. */
export function risksBySheet(explored: Explored): Map<string, ReturnType<typeof inferRisks>> {
  const { simulation } = explored;
  if (!known.has(explored)) {
    const sheets = new Set(simulation.outputs.map(({ address }) => address.sheet));
    known.set(explored, new Map([...sheets].map((sheet) => [sheet, inferRisks(simulation, sheet, explored.parts)])));
  }
  return known.get(explored)!;
}

export const portfoliosOf = (explored: Explored): Portfolio[] =>
  [...risksBySheet(explored).values()].flatMap(({ portfolios }) => portfolios);

export const portfolioName = ({ total, parts }: Portfolio): string =>
  `${total?.name ?? `Sum of ${parts[0].name} to ${parts.at(-1)!.name}`} (${(total ?? parts[0]).address.sheet})`;
