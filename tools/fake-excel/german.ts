import { tokenize } from '@borgar/fx/xlsx';

const WORDS = {
  AVERAGE: 'MITTELWERT',
  CHOOSE: 'WAHL',
  COUNTA: 'ANZAHL2',
  FALSE: 'FALSCH',
  IF: 'WENN',
  OFFSET: 'BEREICH.VERSCHIEBEN',
  RAND: 'ZUFALLSZAHL',
  SUM: 'SUMME',
  TRUE: 'WAHR',
  '#REF!': '#BEZUG!',
};
const ENGLISH = Object.fromEntries(Object.entries(WORDS).map(([english, german]) => [german, english]));

/** An English formula as a German Excel shows it. */
export function inGerman(formula: string): string {
  let isInArray = false;
  const tokens = tokenize(formula, { negativeNumbers: false }).map(({ type, value }) => {
    if (type === 'operator' && /[{}]/.test(value)) isInArray = value === '{';
    if (type === 'operator' && value === ',') return isInArray ? '.' : ';';
    if (type === 'number') return value.replace('.', ',');
    return ['func', 'boolean', 'error'].includes(type) ? (WORDS[value.toUpperCase()] ?? value) : value;
  });
  return tokens.join('');
}

export function fromGerman(formula: string): string {
  return formula.replace(/"[^"]*"|'[^']*'|\{[^}]*\}|#?[A-Z][\w.]*!?|[,;]/gi, (token) => {
    if (token[0] === '{') return token.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
    return { ',': '.', ';': ',' }[token] ?? ENGLISH[token.toUpperCase()] ?? token;
  });
}
