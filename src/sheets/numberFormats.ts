import { getFormatInfo, isValidFormat } from 'numfmt';
import type { Output } from '../engine/run/simulation';

const SCIENTIFIC = '0.000E+00_)';
const GROUPED = '#,##0_)';
const MOST_DECIMALS = 8;
const LARGEST_IN_FULL = 1e15;
/** A literal of a format, or its run of digits with any decimals. */
const DIGITS = /"[^"]*"|\[[^\]]*\]|[\\_*].|([#0][#0,]*[#0]|[#0])(\.[#0?]*)?/g;

/** A format with the decimals to show `amount` to `digits` significant digits. */
export function resolving(format: string, amount: number, digits: number): string {
  const { maxDecimals, scale, type } = getFormatInfo(format);
  if (type === 'scientific' || !(amount > 0)) return format;
  const decimals = digits - 1 - Math.floor(Math.log10(amount * scale));
  if (decimals > MOST_DECIMALS) return SCIENTIFIC;
  if (decimals <= maxDecimals) return format;
  return format.replace(DIGITS, (text, whole?: string) => (whole ? `${whole}.${'0'.repeat(decimals)}` : text));
}

function isForAmounts(format: string | undefined): format is string {
  if (!format || !isValidFormat(format) || /\[[<>=]/.test(format)) return false;
  return ['currency', 'grouped', 'number', 'percent', 'scientific'].includes(getFormatInfo(format).type);
}

/** The cell's own format, with more decimals if it would hide the spread; or else one that suits the figures. */
export function formatOfOutput({ format, sample }: Pick<Output, 'format' | 'sample'>): string {
  const { min, max, mean, squares, count } = sample.summary;
  if (count > 0 && Math.max(-min, max) >= LARGEST_IN_FULL) return SCIENTIFIC;
  const spread = min < max ? Math.sqrt(squares / count) : Math.abs(mean);
  // The mean of a rare event is far smaller than its spread.
  const smallest = min >= 0 && mean > 0 ? Math.min(mean, spread) : spread;
  return isForAmounts(format) ? resolving(format, smallest, 2) : resolving(GROUPED, smallest, 3);
}

/** The cell's own format or else a plain one, with the decimals to show `largest` to `digits` significant digits. */
export function formatOfAmounts(format: string | undefined, largest: number, digits: number): string {
  return largest >= LARGEST_IN_FULL ? SCIENTIFIC : resolving(isForAmounts(format) ? format : GROUPED, largest, digits);
}

/** A short format for the labels of an axis, which lie at multiples of `step`. */
export function axisFormat(format: string, largest: number, step: number): string {
  const [scale, suffix] = getFormatInfo(format).isPercent
    ? [0.01, '%']
    : largest >= 2e9
      ? [1e9, ',,,"bn"']
      : largest >= 2e6
        ? [1e6, ',,"m"']
        : largest >= 2e4
          ? [1e3, ',"k"']
          : [1, ''];
  const [mantissa, exponent] = Number((step / scale).toPrecision(3))
    .toExponential()
    .split('e');
  const decimals = Math.max(0, (mantissa.split('.')[1]?.length ?? 0) - Number(exponent));
  if (decimals > MOST_DECIMALS || largest >= LARGEST_IN_FULL) return '0.00E+00';
  return `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}${suffix}`;
}
