import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';

export const REMAINDER = 'Remainder';

/** Each part's labels, widest first. The labels run the same way as the parts, with a row or column for each level. */
export function readGroups(labels: Matrix<Value>, parts: Pick<Matrix<unknown>, 'rows' | 'columns'>): string[][] {
  const count = parts.rows * parts.columns;
  const byPart = (parts.rows === 1 ? [labels.transpose(), labels] : [labels, labels.transpose()]).find(
    ({ rows }) => rows === count,
  );
  if (!byPart) fail('#VALUE!', `The groups need a label for each of the ${count} parts.`);
  return byPart.toRows().map((path, part) =>
    path.map((label) => {
      if (isError(label)) fail(label);
      return String(label ?? '').trim() || fail('#VALUE!', `Part ${part + 1} has a blank group. Give it a label.`);
    }),
  );
}
