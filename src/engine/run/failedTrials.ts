import { ancestorsOf, type Column } from '../../ir/column';
import { isVarying, type Term } from '../../ir/varying';
import type { Sample } from '../../statistics/sample';
import { looksNumeric } from '../../workbook/coercion';
import { formatCount } from '../../workbook/limits';
import type { CellError } from '../../workbook/value';

/** A warning if a sample leaves out trials in which its cell is text, a logical or blank. */
export function describeLeftOut(subject: string, term: Term, { summary, values }: Sample): string | undefined {
  if (summary.count === 0 || summary.count + summary.errors === values.length) return undefined;
  const text = isVarying(term) ? term.texts?.find(looksNumeric) : undefined;
  const [kept, all] = [summary.count, values.length].map(formatCount);
  if (text !== undefined)
    return `${subject} can be the text "${text}", and such trials are left out of its figures, which rest on ${kept} of ${all}. If a number is meant, enter it as one.`;
  const cure =
    'If 0 is meant there, say so, as in IF(test,loss,0). For a figure given an event, pass 1 or 0 for the event to DFA.RISKMEASURE as its probabilities.';
  return `${subject} is not a number in ${formatCount(values.length - summary.count - summary.errors)} of ${all} trials, which are left out: figures that use it rest on the other ${kept}. ${cure}`;
}

const ROUNDING = 1e-12;
const SUMS = new Set(['add', 'subtract', 'addCancelling', 'subtractCancelling']);

/** Whether it is a sum of products with 0, as a line that is switched off is. The graph keeps those, for their errors. */
function isAlwaysZero(column: Column): boolean {
  const operationOf = ({ recipe }: Column): string => (recipe.kind === 'elementwise' ? recipe.operation : '');
  const isZero = ({ low, high }: Column): boolean => low === 0 && high === 0;
  const isLeaf = (each: Column): boolean =>
    isZero(each) || (operationOf(each) === 'multiply' && each.args.some(isZero));
  return ancestorsOf([column], isLeaf).every((each) => SUMS.has(operationOf(each)));
}

/** A warning if a term is random and yet never moved. */
export function describeUnmoved(cell: string, term: Term, { summary, values }: Sample): string | undefined {
  const hasMoved = !(summary.max - summary.min <= ROUNDING * Math.abs(summary.mean));
  if (!isVarying(term) || hasMoved || values.length === 1 || isAlwaysZero(term.number)) return undefined;
  return `${cell}: It is random, but the same in every trial. An event rarer than 3 in ${formatCount(values.length)} may have been missed.`;
}

export function describeFailures(subject: string, sample: Sample, cause: CellError): string {
  const share = `${formatCount(sample.summary.errors)} of ${formatCount(sample.values.length)} trials`;
  const first = `The first is trial ${formatCount(sample.values.indexOf(Infinity) + 1)}, where ${cause.cell ?? subject} gives ${cause.error}.`;
  return [`${subject} is an error in ${share}.`, first, cause.message].filter(Boolean).join(' ');
}
