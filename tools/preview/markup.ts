import { format } from 'numfmt';
import { isError, type Value } from '../../src/workbook/value';

export const escape = (text: unknown) =>
  String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function display(value: Value | undefined, pattern = 'General'): string {
  return isError(value) ? value.error : format(pattern, value ?? '', { throws: false });
}
