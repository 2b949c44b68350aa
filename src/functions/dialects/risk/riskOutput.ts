import type { Token } from '@borgar/fx/xlsx';
import { isCall, readText, withoutSpaces } from './formulaText';

export const RISK_OUTPUT = { name: 'RiskOutput', parameters: ['[name]', '[rangeName]', '[position]'] };

/** Whether a formula gives a number whatever its cells hold. */
function isArithmetic(formula: string): boolean {
  const parts = withoutSpaces(readText(formula));
  if (parts.length === 1) return isCall(parts[0]) && /^(DFA\.|(SUM|NPV|MIN|MAX)$)/.test(parts[0].name);
  const marks = parts.filter(({ type }) => type === 'operator').map((part) => (part as Token).value);
  return (
    marks.some((mark) => '-*/^'.includes(mark) || (mark === '+' && !formula.startsWith('+'))) &&
    !marks.some((mark) => /[<>=&]/.test(mark))
  );
}

/** A formula in which RiskOutput has become 0, without that 0 unless adding it makes a number of a logical. */
export function withoutAddedZero(formula: string): string {
  const rest = formula.trim().replace(/^0\s*\+\s*|\s*(?<![\d.][eE])\+\s*0$/, '');
  return isArithmetic(rest) ? rest : formula;
}
