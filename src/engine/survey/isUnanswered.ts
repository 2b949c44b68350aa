import type { Cell } from '../../workbook/snapshot';
import { type CellError, isError } from '../../workbook/value';

const NO_ANSWER = new Set(['#NAME?', '#BUSY!', '#GETTING_DATA']);
/** LibreOffice saves a function that it lacks in lower case. IFERROR may have hidden the #NAME?. */
const UNKNOWN_TO_ITS_WRITER = /_xlfn\.[a-z\d._]+\(/;

/** Excel on the web gives #CALC! rather than pass a large range to a custom function. */
const wasNotCalled = (formula: string, { error }: CellError): boolean =>
  NO_ANSWER.has(error) || (error === '#CALC!' && /DFA[._]/i.test(formula));

/** Whether the program that saved a formula lacked one of its functions, or had not finished. */
export const isUnanswered = ({ formula, value }: Cell): boolean =>
  formula !== undefined && ((isError(value) && wasNotCalled(formula, value)) || UNKNOWN_TO_ITS_WRITER.test(formula));
