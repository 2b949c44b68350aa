/** How many draws or statistics each call site of a formula has made. It never changes, so to save it costs nothing. */
export type Uses = ReadonlyMap<string, number>;

export interface Counts {
  uses: Uses;
}

export const NO_USES: Uses = new Map();

export const usedAgain = (uses: Uses, site: string): Uses => new Map(uses).set(site, (uses.get(site) ?? 0) + 1);

export function mostOf(a: Uses, b: Uses): Uses {
  const most = new Map(a);
  for (const [site, count] of b) most.set(site, Math.max(count, most.get(site) ?? 0));
  return most;
}
