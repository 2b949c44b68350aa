import { type FamilyParameter, isList, type ParameterValue } from '../../actuarial/distributions/family';
import { locateCells } from '../../engine/locateCells';
import { formatBox, parseRange, quoteSheet } from '../../workbook/address';
import { UsageError } from '../../workbook/problem';
import { cellAt, type Snapshot } from '../../workbook/snapshot';
import type { Numbers } from './numbers';

export interface ReadParameter {
  readonly value: ParameterValue;
  /** As it goes into the formula. */
  readonly formula: string;
}

/** What was typed for a parameter: a number, numbers between semicolons, or a cell, range or name as seen from `sheet`. */
export function readParameter(
  text: string,
  parameter: FamilyParameter,
  numbers: Numbers,
  snapshot: Snapshot,
  sheet: string,
): ReadParameter {
  const typed = text.split(';').map((each) => numbers.parse(each));
  if (typed.every((value) => value !== undefined) && (isList(parameter) || typed.length === 1)) {
    return isList(parameter)
      ? { value: typed, formula: `{${typed.join(',')}}` }
      : { value: typed[0], formula: String(typed[0]) };
  }
  const reference = text.trim().replace(/^=/, '');
  const range = parseRange(reference);
  const names = snapshot.names.filter(({ name }) => name.toUpperCase() === reference.toUpperCase());
  const name = names.find((each) => each.sheet === sheet) ?? names.find((each) => each.sheet === undefined);
  if (!range && !name)
    throw new UsageError(
      isList(parameter) ? 'Enter numbers with ; between them, or a range.' : 'Enter a number or a cell.',
    );
  const cells = locateCells(snapshot, range ? `${range.sheet ?? sheet}!${formatBox(range)}` : name!.formula);
  const values = cells.map((address) => cellAt(snapshot, address)?.value);
  if (!values.every((value) => typeof value === 'number'))
    throw new UsageError(`${reference} must hold ${isList(parameter) ? 'only numbers' : 'a number'}.`);
  if (!isList(parameter) && values.length > 1) throw new UsageError('Enter one cell, not a range.');
  const local = reference.slice(reference.lastIndexOf('!') + 1).toUpperCase();
  const formula = !range ? name!.name : range.sheet === undefined ? local : `${quoteSheet(cells[0].sheet)}!${local}`;
  return { value: isList(parameter) ? values : values[0], formula };
}
