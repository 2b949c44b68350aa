import type { RunCheck } from '../engine/run/checkRun';
import type { Shown } from '../engine/run/simulation';
import type { Mismatch } from '../engine/savedCheck';
import { isError, type Value } from '../workbook/value';

type JsonValue = number | string | boolean | null;

const valueAsJson = (value: Value): JsonValue => (isError(value) ? value.error : value);

/** An error becomes its code, such as `"#NUM!"`. */
export const shownAsJson = (shown: Shown): JsonValue | JsonValue[][] =>
  Array.isArray(shown) ? shown.map((row) => row.map(valueAsJson)) : valueAsJson(shown);

export const mismatchAsJson = (mismatch: Mismatch): object => ({
  ...mismatch,
  saved: valueAsJson(mismatch.saved),
  calculated: valueAsJson(mismatch.calculated),
});

export const checkedAsJson = ({ difference, ...checked }: RunCheck): object => ({
  ...checked,
  difference: difference && {
    ...difference,
    simulated: valueAsJson(difference.simulated),
    calculated: valueAsJson(difference.calculated),
  },
});
