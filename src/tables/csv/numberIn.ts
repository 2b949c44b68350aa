export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const CURRENCY = /^\s?(?:\p{Sc}|[A-Z]{1,2}\$|USD|EUR|GBP|CHF)\s?|\s?(?:\p{Sc}|USD|EUR|GBP|CHF)$/u;
/** Brackets, or a sign before or after. */
const SIGNED = /^\((.+)\)$|^[-−–](.+)$|^(.+)-$/;

/** Groups of three, or India's of two and then three. */
const pattern = (group: string, mark: string): RegExp =>
  new RegExp(
    `^(?=${mark}?\\d)(\\d*|[1-9]\\d{0,2}(?:[${group}\\s'’]\\d{2,3})*[${group}\\s'’]\\d{3})(?:${mark}(\\d*))?(e[-+]?\\d+)?$`,
    'i',
  );
const PATTERNS: Record<DecimalMark, RegExp> = { point: pattern(',', '\\.'), comma: pattern('.', ',') };

/** The number that a field spells with this decimal mark, whatever the workbook's own. */
export function numberIn(field: string, mark: DecimalMark): number | undefined {
  const bare = field.replace(CURRENCY, '');
  const negative = SIGNED.exec(bare)?.slice(1).find(Boolean);
  const digits = (negative ?? bare.replace(/^\+/, '')).replace(CURRENCY, '');
  const isPercent = digits.endsWith('%');
  const [, whole, fraction = '', exponent = ''] = PATTERNS[mark].exec(digits.replace(/\s?%$/, '')) ?? [];
  if (whole === undefined) return undefined;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}0${exponent}`) / (isPercent ? 100 : 1);
  return Number.isFinite(size) ? (negative ? 0 - size : size) : undefined;
}
