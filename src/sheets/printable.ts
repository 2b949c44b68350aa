/** Control characters, and those that turn the direction of text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Spells each unsafe character as JSON would: `\u001b`. */
export const withoutControls = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** One line of a workbook's text, made unable to move the cursor, recolour the screen or pass for another line. */
export const printable = (text: string): string => withoutControls(text.replace(/[\t\r\n]+/g, ' '));
