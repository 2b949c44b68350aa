/** The inputs have no answer. The message says why, in words for the user; in a cell it is `#NUM!`. */
export class DomainError extends Error {
  override readonly name = 'DomainError';
}
