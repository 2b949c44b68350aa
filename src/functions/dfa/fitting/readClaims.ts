import type { Claim } from '../../../actuarial/fitting/claims';
import { looksNumeric } from '../../../workbook/coercion';
import { formatCount } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, placeOf } from '../../../workbook/numberAt';
import { fail, isError, type Value } from '../../../workbook/value';

export const MOST_CLAIMS = 50_000;
export const BASES = ['ground up', 'payments'] as const;
export type Basis = (typeof BASES)[number];

type Range = Matrix<Value>;

/** An element's cell, or its place in the argument where Excel has passed only values. */
const nameOf = (range: Range, index: number, what: string): string =>
  range.corner ? placeOf(range, index) : `The ${what} at ${placeOf(range, index)}`;

function refuse(range: Range, index: number, what: string, code: '#VALUE!' | '#NUM!', reason: string): never {
  return failAt(range, index, code, `${nameOf(range, index, what)} ${reason}`);
}

function amountAt(range: Range, index: number, what: string): number | undefined {
  const value = range.values[index] ?? null;
  if (typeof value === 'number') return value;
  if (isError(value)) refuse(range, index, what, '#VALUE!', `holds ${value.error}. Mend it, or clear it.`);
  if (isBlank(value)) return undefined;
  const isNumeric = typeof value === 'string' && looksNumeric(value);
  const reason = isNumeric ? 'as text. Enter it as a number.' : 'and not a number. Enter a number, or clear it.';
  return refuse(range, index, what, '#VALUE!', `holds "${value}" ${reason}`);
}

/** Text at the top of a column or the start of a row, unless it may be an amount, such as `5k` or `USD 500`. */
function isHeading({ values, rows, columns }: Range, index: number): boolean {
  const value = values[index];
  if (typeof value !== 'string' || index >= (rows > 1 ? columns : 1)) return false;
  return !/^\P{L}*\d|^\s*\p{Lu}{3}\s*\d/u.test(value);
}

const sizeOf = ({ values, trailingBlanks }: Range): number => values.length + trailingBlanks;
const isLine = ({ rows, columns }: Range): boolean => rows === 1 || columns === 1;

/** A claim's deductible or limit, from one for all or one a claim. */
function termReader(terms: Range | undefined, claims: Range, what: string): (index: number) => number | undefined {
  if (!terms) return () => undefined;
  const isShared = sizeOf(terms) === 1;
  const isInStep =
    sizeOf(terms) === sizeOf(claims) && (terms.columns === claims.columns || (isLine(terms) && isLine(claims)));
  if (!isShared && !isInStep) {
    fail('#VALUE!', `Give one ${what} for all the claims, or a range of the same size and shape as theirs.`);
  }
  return (index) => {
    const at = isShared ? 0 : index;
    const term = amountAt(terms, at, what);
    if (term === undefined || term > 0 || (term === 0 && what === 'deductible')) return term;
    return refuse(terms, at, what, '#NUM!', `is ${term}, which cannot be a ${what}. Leave it blank for none.`);
  };
}

/** Blank claims and a heading are passed over. Anything else that is not a possible claim is an error. */
export function readClaims(
  range: Range,
  deductibles: Range | undefined,
  limits: Range | undefined,
  basis: Basis,
): Claim[] {
  const [deductibleAt, limitAt] = [termReader(deductibles, range, 'deductible'), termReader(limits, range, 'limit')];
  const claims: Claim[] = [];
  for (let i = 0; i < range.values.length; i++) {
    const given = isHeading(range, i) ? undefined : amountAt(range, i, 'claim');
    if (given === undefined) continue;
    const impossible = (reason: string): never => refuse(range, i, 'claim', '#NUM!', `is ${given}, ${reason}`);
    if (given <= 0) impossible('but a claim must be above 0. Leave out those closed without payment.');
    const deductible = deductibleAt(i) ?? 0;
    const retained = basis === 'payments' ? deductible : 0;
    const [amount, limit] = [given + retained, (limitAt(i) ?? Infinity) + retained];
    const cure = 'If the amounts are net of the deductible, set the basis to "payments".';
    if (amount < deductible) impossible(`which is below its deductible of ${deductible}. ${cure}`);
    if (limit <= deductible)
      impossible(`and its limit of ${limit} is not above its deductible of ${deductible}. ${cure}`);
    if (claims.push({ amount: Math.min(amount, limit), deductible, limit }) > MOST_CLAIMS) {
      fail(
        '#NUM!',
        `A fit takes at most ${formatCount(MOST_CLAIMS)} claims. Fit a random sample of them, or the large ones above a deductible.`,
      );
    }
  }
  return claims.length > 0
    ? claims
    : fail('#VALUE!', 'The range of claims holds no numbers. Select the claim amounts.');
}
