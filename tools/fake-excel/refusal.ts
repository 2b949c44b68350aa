/** An error as Excel sends it, with one of `Excel.ErrorCodes`. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(code: string, message: string): never {
  throw new Refusal(code, message);
}

export function demand(isValid: unknown, message: string) {
  if (!isValid) refuse('InvalidArgument', message);
}
