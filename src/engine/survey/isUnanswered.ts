import type { Cell } from '../../workbook/snapshot';
import { isError } from '../../workbook/value';

const NO_ANSWER = new Set(['#NAME?', '#BUSY!', '#GETTING_DATA']);
/** LibreOffice saves a function that it lacks in lower case. IFERROR may have hidden the #NAME?. */
const UNKNOWN_TO_ITS_WRITER = /_xlfn\.[a-z\d._]+\(/;

/** Whether the program that saved a formula lacked one of its functions, or had not finished. */
export const isUnanswered = ({ formula, value }: Cell): boolean =>
  formula !== undefined && ((isError(value) && NO_ANSWER.has(value.error)) || UNKNOWN_TO_ITS_WRITER.test(formula));
