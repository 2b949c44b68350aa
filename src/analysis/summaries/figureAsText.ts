import { format as formatNumber } from 'numfmt';
import { resolving } from '../../sheets/numberFormats';
import type { PlainFigure } from '../capital/plainCapital';

/** `1,234 ± 5` */
export function figureAsText({ value, standardError, format, isDoubtful, text }: PlainFigure): string {
  if (value === null) return text ?? '–';
  const error = standardError! > 1e-12 * Math.abs(value) ? standardError! : 0;
  const shown = (x: number): string => formatNumber(resolving(format, error, 1), x, { throws: false }).trim();
  return `${isDoubtful ? '*' : ''}${shown(value)}${error > 0 ? ` ± ${shown(error)}` : ''}`;
}
