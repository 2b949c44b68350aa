import { compareValues } from '../workbook/coercion';
import type { Column } from './column';
import type { Columns } from './columns';
import { asVarying, isNumeric, numericOf, Tag, type Term, type Varying } from './varying';

export type Comparison = 'less' | 'atMost' | 'equal';

/** A blank is 0 against a number, FALSE against a logical and "" against text. */
function withoutBlanks(
  columns: Columns,
  term: Varying,
  other: Varying,
  textOrder: (term: Varying) => Column,
): { tag: Column; key: Column } {
  const key = term.can(Tag.text)
    ? columns.select(columns.same(term.tag, Tag.text), textOrder(term), term.number)
    : term.number;
  const tag = term.can(Tag.blank) ? columns.select(columns.same(term.tag, Tag.blank), other.tag, term.tag) : term.tag;
  return { tag, key };
}

/** Excel's comparison of any two terms, as 1 or 0; `undefined` if it turns on text that only the run will know. */
export function compareColumns(columns: Columns, comparison: Comparison, left: Term, right: Term): Column | undefined {
  if (isNumeric(left) && isNumeric(right)) return columns.apply(comparison, numericOf(left), numericOf(right));
  const [a, b] = [asVarying(columns, left), asVarying(columns, right)];
  if (a.isAlways(Tag.number, Tag.blank) && b.isAlways(Tag.number, Tag.blank)) {
    return columns.apply(comparison, a.number, b.number);
  }
  if (!a.texts || !b.texts) return undefined;
  // The empty text sorts first, so its place is 0, like the number of a blank.
  const sorted = ['', ...a.texts, ...b.texts].sort(compareValues);
  const places = new Map<number, number>();
  sorted.reduce((place, text, i) => {
    const next = i > 0 && compareValues(sorted[i - 1], text) !== 0 ? place + 1 : place;
    places.set(columns.textId(text), next);
    return next;
  }, 0);
  const table = columns.table(columns.texts.map((_, id) => places.get(id) ?? 0));
  const textOrder = (term: Varying): Column => columns.read('gather', term.number, table);
  const [x, y] = [withoutBlanks(columns, a, b, textOrder), withoutBlanks(columns, b, a, textOrder)];
  const acrossTypes = comparison === 'equal' ? 0 : columns.below(x.tag, y.tag);
  const result = columns.select(columns.same(x.tag, y.tag), columns.apply(comparison, x.key, y.key), acrossTypes);
  return columns.unlessFailed(a.number, columns.unlessFailed(b.number, result));
}
