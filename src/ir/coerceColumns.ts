import { type CallEnvironment, toLogical, toNumber } from '../workbook/coercion';
import { cellError, isError, type Value } from '../workbook/value';
import type { Column } from './column';
import type { Columns } from './columns';
import { callTrialByTrial } from './trialByTrial';
import { asVarying, isNumeric, isVarying, numericOf, Tag, type Term } from './varying';

/** Beyond this many texts that read as numbers, a comparison with each costs more than parsing. */
const MOST_CONVERTED_TEXTS = 16;

function coerce(columns: Columns, term: Term, convert: (value: Value) => Value, fallback: string): Column {
  if (!isVarying(term)) return asVarying(columns, convert(term)).number;
  if (!term.can(Tag.text)) return term.number;
  const convertible = term.texts?.filter((text) => !isError(convert(text)));
  if (!convertible || convertible.length > MOST_CONVERTED_TEXTS) {
    const { result } = callTrialByTrial(columns, { name: fallback, args: [term], returns: 'number' });
    return asVarying(columns, result.values[0]).number;
  }
  const ofText = convertible.reduce(
    (otherwise, text) =>
      columns.select(columns.same(term.number, columns.textId(text)), Number(convert(text)), otherwise),
    columns.fault(cellError('#VALUE!', 'It calculates with text in some trials. Give that branch a number.')),
  );
  const isText = columns.select(columns.failed(term.number), 0, columns.same(term.tag, Tag.text));
  return columns.select(isText, ofText, term.number);
}

/** A term as arithmetic sees it. */
export function numberColumn(columns: Columns, term: Term, environment: CallEnvironment): Column {
  if (isNumeric(term)) return columns.of(numericOf(term));
  return coerce(columns, term, (value) => toNumber(value, environment), 'as number');
}

/** A term as a condition sees it: 1 or 0. */
export function truthColumn(columns: Columns, term: Term): Column {
  const column = coerce(columns, term, toLogical, 'as truth');
  return column.whole && column.low >= 0 && column.high <= 1 ? column : columns.not(columns.not(column));
}
