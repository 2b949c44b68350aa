export type HostErrorKind =
  | 'editMode'
  | 'protectedSheet'
  | 'protectedWorkbook'
  | 'missingSheet'
  | 'tooLarge'
  | 'timeout'
  | 'refused'
  | 'unreadable'
  | 'unsupported';

/** Excel said no. The message is for the user: what happened, and what to do. */
export class HostError extends Error {
  override readonly name = 'HostError';

  constructor(
    readonly kind: HostErrorKind,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const isRefusal = (error: unknown): boolean => error instanceof HostError && error.kind === 'refused';

export const missingSheet = (sheet: string): HostError =>
  new HostError('missingSheet', `The sheet "${sheet}" has been deleted or renamed. Try again.`);

export const protectedSheet = (sheet: string): HostError =>
  new HostError('protectedSheet', `The sheet "${sheet}" is protected. Choose Review > Unprotect Sheet, and try again.`);

export const protectedWorkbook = (): HostError =>
  new HostError(
    'protectedWorkbook',
    "The workbook's structure is protected, so no sheet can be added. Turn off Review > Protect Workbook, and try again.",
  );

const TOO_LARGE = ['tooLarge', 'It is more than Excel takes at once. Shorten the longest texts or formulas.'] as const;

const BY_CODE: Readonly<Record<string, readonly [HostErrorKind, string]>> = {
  InvalidOperationInCellEditMode: ['editMode', 'A cell is being edited. Press Enter or Esc in Excel, and try again.'],
  AccessDenied: ['protectedSheet', 'The sheet or workbook is protected or read-only. Unprotect it, and try again.'],
  ItemNotFound: ['missingSheet', 'A sheet was deleted or renamed meanwhile. Try again.'],
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

/** Turns an error of office.js into a `HostError`, and leaves any other as it is. */
export function translateError(error: unknown): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const [kind, message] = BY_CODE[error.code] ?? [
    'refused',
    `Excel refused a request (${error.code}: ${error.message.replace(/\.$/, '')}). Try again.`,
  ];
  return new HostError(kind, message, { cause: error });
}
