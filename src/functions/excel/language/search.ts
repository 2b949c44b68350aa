import { errorKindOf } from '../../../ir/faults';
import { memo } from '../../../numerics/memo';
import { type Comparable, compareValues } from '../../../workbook/coercion';
import { ERROR_CODES, fail, isError, type Value } from '../../../workbook/value';
import { hasWildcards, wildcardMatcher } from './wildcards';

/** How a lookup function looks for its key. */
export interface Search {
  /** What will do besides the key itself. */
  readonly match: 'exact' | 'wildcard' | 'regex' | 'smaller' | 'larger';
  /**
   * `first` and `last` scan the list. `ascending` and `descending` are the binary searches of XMATCH. `sorted` is that
   * of MATCH and VLOOKUP, and `falling` is MATCH with -1; these two see only entries of the key's own type.
   */
  readonly order: 'first' | 'last' | 'ascending' | 'descending' | 'sorted' | 'falling';
}

/** Lookups compare numbers exactly, unlike `=`. */
function compare(a: Comparable, b: Comparable): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compareValues(a, b);
}

const scan = (keys: readonly Value[], order: 'first' | 'last', test: (key: Value) => boolean): number =>
  order === 'first' ? keys.findIndex(test) : keys.findLastIndex(test);

export const folded = (value: Value): Value => (typeof value === 'string' ? value.toLowerCase() : value);
const indexes = memo<Map<Value, number>>();
/** A shorter list is scanned sooner than it is indexed. */
const SHORTEST_INDEXED = 64;

function findEqual(key: Comparable, keys: readonly Value[], order: 'first' | 'last'): number {
  const wanted = folded(key);
  if (keys.length < SHORTEST_INDEXED) return scan(keys, order, (each) => folded(each) === wanted);
  const index = indexes(keys, order, () => {
    const entries = keys.map((each, i): [Value, number] => [folded(each), i]);
    return new Map(order === 'first' ? entries.reverse() : entries);
  });
  return index.get(wanted) ?? -1;
}

function findSorted(key: Comparable, keys: readonly Value[]): number {
  const isComparable = (i: number): boolean => keys[i] !== null && typeof keys[i] === typeof key;
  const order = (i: number): number => compare(keys[i] as Comparable, key);
  let [low, high, found] = [0, keys.length - 1, -1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    let at = middle;
    while (at <= high && !isComparable(at)) at++;
    if (at > high || order(at) > 0) high = middle - 1;
    else if (order(at) < 0) [found, low] = [at, at + 1];
    else {
      while (at < high && isComparable(at + 1) && order(at + 1) === 0) at++;
      return at;
    }
  }
  return found;
}

function findFalling(key: Comparable, keys: readonly Value[]): number {
  let found = -1;
  for (const [i, each] of keys.entries()) {
    if (each === null || typeof each !== typeof key) continue;
    const order = compare(each as Comparable, key);
    if (order <= 0) return order === 0 ? i : found;
    found = i;
  }
  return found;
}

/** The order in which Excel sorts: numbers, text, logicals, errors, blanks. */
export function compareSorted(a: Value, b: Value): number {
  const rank = (value: Value): number =>
    value === null ? ERROR_CODES.length + 1 : isError(value) ? errorKindOf(value) : 0;
  return rank(a) || rank(b) ? rank(a) - rank(b) : compare(a as Comparable, b as Comparable);
}

function findNearest(key: Comparable, keys: readonly Value[], side: number, order: 'first' | 'last'): number {
  let best = -1;
  keys.forEach((each, i) => {
    if (isError(each) || side * compareSorted(each, key) < 0) return;
    const gain = best < 0 ? 1 : side * compareSorted(keys[best], each);
    if (gain > 0 || (gain === 0 && order === 'last')) best = i;
  });
  return best;
}

function findBinary(key: Comparable, keys: readonly Value[], side: number, direction: number): number {
  // Of equal entries, the first in ascending order is found.
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high - 1) >> 1;
    if (compareSorted(keys[middle], key) < 0 === direction > 0) low = middle + 1;
    else high = middle;
  }
  const [atLeast, below] = direction > 0 ? [low, low - 1] : [low - 1, low];
  const exists = (i: number): boolean => i >= 0 && i < keys.length;
  if (exists(atLeast) && compareSorted(keys[atLeast], key) === 0) return atLeast;
  const nearest = side > 0 ? atLeast : side < 0 ? below : -1;
  return exists(nearest) ? nearest : -1;
}

function findIndex(key: Comparable, keys: readonly Value[], { match, order }: Search): number {
  const side = match === 'larger' ? 1 : match === 'smaller' ? -1 : 0;
  if (order === 'sorted') return findSorted(key, keys);
  if (order === 'falling') return findFalling(key, keys);
  if (order === 'ascending' || order === 'descending')
    return findBinary(key, keys, side, order === 'ascending' ? 1 : -1);
  if (side !== 0) return findNearest(key, keys, side, order);
  if (typeof key !== 'string' || match === 'exact' || (match === 'wildcard' && !hasWildcards(key)))
    return findEqual(key, keys, order);
  const matches = match === 'regex' ? regexMatcher(key) : wildcardMatcher(key);
  return scan(keys, order, (each) => typeof each === 'string' && matches(each));
}

function regexMatcher(pattern: string): (text: string) => boolean {
  try {
    const expression = new RegExp(pattern);
    return (text) => expression.test(text);
  } catch {
    return fail('#VALUE!', `"${pattern}" is not a regular expression.`);
  }
}

/** Where a key is found, from 1, or 0 if it is not. */
export const findPosition = (key: Comparable, keys: readonly Value[], search: Search): number =>
  findIndex(key, keys, search) + 1;
