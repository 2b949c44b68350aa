import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { callTrialByTrial } from '../../../ir/trialByTrial';
import { asVarying, hasTag, isVarying, Tag, type Term, type Varying } from '../../../ir/varying';
import { memo } from '../../../numerics/memo';
import type { Comparable } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { isError, type Value } from '../../../workbook/value';
import { defineFunction } from '../../define';
import { range, scalar, text } from '../../parameters';
import { vectorOf } from './pickAt';
import { findPosition, type Search } from './search';
import { hasWildcards } from './wildcards';

/** In fixed keys, the position is a step function of a numeric key. */
interface Steps {
  /** Where each step but the first begins. */
  readonly starts: Float64Array;
  readonly positions: Float64Array;
  readonly isCounting: boolean;
  readonly hasUnitSteps: boolean;
}

const bits = new DataView(new ArrayBuffer(8));

function nextAbove(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  bits.setFloat64(0, x);
  bits.setBigInt64(0, bits.getBigInt64(0) + (x > 0 ? 1n : -1n));
  return bits.getFloat64(0);
}

/** The plain search is asked at and just past every key, so an unsorted table gives what it gives there. */
function stepsOf(keys: readonly Value[], search: Search, isWhole: boolean): Steps {
  const edges = keys.flatMap((key) => {
    if (typeof key !== 'number') return [];
    return isWhole && Math.abs(key) < 2 ** 52 ? [Math.ceil(key) + 0, Math.floor(key) + 1] : [key, nextAbove(key)];
  });
  const starts: number[] = [];
  const positions = [findPosition(-Infinity, keys, search)];
  for (const edge of Float64Array.from(new Set(edges.filter(Number.isFinite))).sort()) {
    const position = findPosition(edge, keys, search);
    if (position === positions.at(-1)) continue;
    starts.push(edge);
    positions.push(position);
  }
  return {
    starts: Float64Array.from(starts),
    positions: Float64Array.from(positions),
    isCounting: positions.every((position, i) => position === i),
    hasUnitSteps: isWhole && starts.every((start, i) => start === starts[0] + i),
  };
}

const knownSteps = memo<Steps>();

function positionOfNumber(c: Columns, x: Column, keys: readonly Value[], search: Search): Column {
  const { starts, positions, isCounting, hasUnitSteps } = knownSteps(
    keys,
    `${search.match} ${search.order} ${x.whole}`,
    () => stepsOf(keys, search, x.whole),
  );
  if (starts.length === 0) return c.unlessFailed(x, positions[0]);
  let step = hasUnitSteps ? c.subtract(x, starts[0] - 1) : c.read('rank', x, starts);
  if (step.low < 0) step = c.max(step, 0);
  if (step.high > starts.length) step = c.min(step, starts.length);
  return isCounting ? step : c.read('gather', step, positions);
}

function positionInFixedKeys(c: Columns, key: Varying, keys: readonly Value[], search: Search): Column | undefined {
  const { texts } = key;
  if (!texts || search.match === 'regex') return undefined;
  const find = (value: Comparable): number => findPosition(value, keys, search);
  const ofTag = (tag: Tag): Column => {
    if (tag === Tag.number) return positionOfNumber(c, key.number, keys, search);
    if (tag === Tag.logical) return c.select(key.number, find(true), find(false));
    if (tag === Tag.blank) return c.unlessFailed(key.number, find(null));
    const byId = new Map(texts.map((each) => [c.textId(each), find(each)]));
    return c.read('gather', key.number, c.table(c.texts.map((_, id) => byId.get(id) ?? find(texts[0]))));
  };
  const [first = Tag.number, ...others] = key.tags;
  return others.reduce((rest, tag) => c.select(hasTag(c, key, tag), ofTag(tag), rest), ofTag(first));
}

/** 1 where an entry is the key. An entry that is an error is not. */
function isEqual(c: Columns, key: Varying, term: Term): Column {
  const entry = asVarying(c, term);
  return c.ifFailed(c.and(c.same(key.tag, entry.tag), c.same(key.number, entry.number)), 0);
}

/** The binary search of `sorted` as a tree of choices. */
function searchTree(c: Columns, x: Column, keys: readonly Column[], low: number, high: number): Column {
  if (low > high) return c.of(low);
  const middle = (low + high) >> 1;
  let endOfRun = c.of(high + 1);
  for (let i = high; i > middle; i--) endOfRun = c.select(c.same(x, keys[i]), endOfRun, i);
  const above = c.select(c.same(x, keys[middle]), endOfRun, searchTree(c, x, keys, middle + 1, high));
  return c.select(c.below(x, keys[middle]), searchTree(c, x, keys, low, middle - 1), above);
}

/** Beyond this many random keys, a search in each trial costs less than a tree of them all. */
const LARGEST_TREE = 64;

function positionInRandomKeys(
  c: Columns,
  key: Varying,
  keys: readonly Term[],
  { match, order }: Search,
): Column | undefined {
  const entries = keys.map((term) => asVarying(c, term));
  if (order === 'sorted') {
    const isPlain =
      key.isAlways(Tag.number) && entries.every((each) => each.isAlways(Tag.number) && !each.number.mayFail);
    return isPlain && keys.length <= LARGEST_TREE
      ? searchTree(
          c,
          key.number,
          entries.map((each) => each.number),
          0,
          keys.length - 1,
        )
      : undefined;
  }
  if ((order !== 'first' && order !== 'last') || (match !== 'exact' && match !== 'wildcard')) return undefined;
  if (key.can(Tag.text)) {
    // Texts are equal by their indices only if none is a pattern, and no two differ merely in case.
    if ([key, ...entries].some((each) => !each.texts) || key.texts!.some(hasWildcards)) return undefined;
    const texts = [...new Set([key, ...entries].flatMap((each) => each.texts!))];
    if (new Set(texts.map((each) => each.toLowerCase())).size < texts.length) return undefined;
  }
  const indices = [...keys.keys()];
  const position = (order === 'first' ? indices.reverse() : indices).reduce(
    (rest, i) => c.select(isEqual(c, key, keys[i]), i + 1, rest),
    c.of(0),
  );
  return c.unlessFailed(key.number, position);
}

export const searchInEachTrial = defineFunction({
  name: 'position of',
  parameters: [scalar('key'), range('keys'), text('match'), text('order')],
  call: (key, keys, match, order) => findPosition(key, vectorOf(keys), { match, order } as Search),
});

const fixedness = memo<boolean>();
const asMatrix = memo<Matrix<Term>>();

/** The column form of `findPosition`. It fails where the key does. */
export function positionColumn(c: Columns, key: Term, keys: readonly Term[], search: Search): Column {
  if (isError(key)) return c.fault(key);
  const areFixed = fixedness(keys, '', () => !keys.some(isVarying));
  if (areFixed && !isVarying(key)) return c.of(findPosition(key, keys as Value[], search));
  const position = areFixed
    ? positionInFixedKeys(c, asVarying(c, key), keys as Value[], search)
    : positionInRandomKeys(c, asVarying(c, key), keys, search);
  if (position) return position;
  const { result } = callTrialByTrial(c, {
    name: searchInEachTrial.name,
    args: [key, asMatrix(keys, '', () => Matrix.column(keys)), search.match, search.order],
    returns: 'number',
    bounds: { low: 0, high: keys.length, whole: true, mayFail: true },
  });
  return asVarying(c, result.values[0]).number;
}
