/** A function's or parameter's name in capitals, without the prefixes that files and Excel put on it. */
export function bareName(stored: string): string {
  return stored
    .toUpperCase()
    .replace(/^(_XL(FN|WS|L|UDF|PM|OP|ETA)\.)+/, '')
    .replace(/^_XLDUDF_DFA_/, 'DFA.');
}
