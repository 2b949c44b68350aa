import type { Distribution } from '../../../actuarial/distributions/distribution';
import { type Family, type FamilyParameter, isList } from '../../../actuarial/distributions/family';
import { boundedCache } from '../../../numerics/memo';
import type { CallEnvironment } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { failAt, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { array, number, type Parameter } from '../../parameters';

/** A family's parameter as a formula gives it, a number being already within its limits. */
export type Given = number | Matrix<Value>;

export const drawNameOf = (family: Family): string => `DFA.${family.name.toUpperCase()}`;

function declare(parameter: FamilyParameter): Parameter {
  const { name, help, min, above, max, below, whole } = parameter;
  return isList(parameter) ? array(name, { help }) : number(name, { help, min, above, max, below, whole });
}

const declared = new Map<Family, Parameter[]>();

export function parametersOf(family: Family): Parameter[] {
  if (!declared.has(family)) declared.set(family, family.parameters.map(declare));
  return declared.get(family)!;
}

/** A short list is known by its contents, so that equal constants in many cells share their tables. */
const LONGEST_SPELT_OUT = 64;
const listKeys = new WeakMap<Matrix<Value>, string>();
let longLists = 0;

function listKey(list: Matrix<Value>): string {
  if (!listKeys.has(list)) {
    const { rows, values } = list;
    listKeys.set(list, values.length > LONGEST_SPELT_OUT ? `#${longLists++}` : `${rows}${JSON.stringify(values)}`);
  }
  return listKeys.get(list)!;
}

/** Equal keys stand for equal distributions. */
export const keyOf = (family: Family, given: readonly Given[]): string =>
  `${family.name}(${given.map((each) => (each instanceof Matrix ? listKey(each) : each)).join()})`;

/** Lists go side by side: a place that is blank in all of them is skipped, and one blank in only some is a fault. */
function readLists(family: Family, lists: readonly Matrix<Value>[], environment: CallEnvironment): number[][] {
  const names = family.parameters.filter(isList).map(({ name }) => name);
  const both = `The ${names.join(' and ')} of ${drawNameOf(family)}`;
  const lengths = lists.map(({ values, trailingBlanks }) => values.length + trailingBlanks);
  if (lengths.some((length) => length !== lengths[0])) {
    fail('#VALUE!', `${both} must be equally long, but there are ${lengths.join(' and ')}.`);
  }
  const read: number[][] = lists.map(() => []);
  const length = Math.max(...lists.map(({ values }) => values.length));
  const subjects = names.map((name) => `The ${name} of ${drawNameOf(family)}`);
  for (let i = 0; i < length; i++) {
    const row = lists.map((list, k) =>
      i < list.values.length ? numberAt(list, i, subjects[k], environment) : undefined,
    );
    if (row.every((each) => each === undefined)) continue;
    row.forEach((each, k) =>
      read[k].push(
        each ??
          failAt(lists[k], i, '#VALUE!', `${both} go in pairs, but ${placeOf(lists[k], i)} is blank. Fill it in.`),
      ),
    );
  }
  return read[0].length > 0 ? read : fail('#VALUE!', `${both} are blank. Enter at least one number.`);
}

const cached = boundedCache<Distribution>();

export function createDistribution(
  family: Family,
  given: readonly Given[],
  environment: CallEnvironment,
): Distribution {
  if (given.every((each) => typeof each === 'number')) return family.create(...given);
  return cached(keyOf(family, given), () => {
    const matrices = given.filter((each) => each instanceof Matrix);
    const lists = readLists(family, matrices, environment);
    return family.create(...given.map((each) => (each instanceof Matrix ? lists.shift()! : each)));
  });
}
