import { type CellAddress, parseRange } from '../../workbook/address';
import { cellError, type ErrorCode, isError, parseError, type Value } from '../../workbook/value';
import { declaredFunctions } from './declaredFunctions';
import { isDraft } from './draftSheets';
import type { FunctionMetadata } from './functionMetadata';
import { NAMESPACE } from './namespace';
import type { SheetRange } from './workbookHost';

export type FunctionArgument = Value | Value[][] | undefined;

export interface FunctionCall {
  /** Such as `DFA.TVAR`. */
  readonly name: string;
  /** `draw` is volatile, as `DFA.STATUS` is too; `statistic` is a figure of the run. */
  readonly role: 'draw' | 'statistic' | 'plain';
  /**
   * As `callFunction` takes them: rows for several cells, one value for one, `undefined` for an argument left out.
   * Some builds of Excel send a blank cell as 0.
   */
  readonly args: readonly FunctionArgument[];
  /** Absent where no cell calls, as in a conditional format. */
  readonly caller?: CellAddress;
  /** For a statistic, where each argument is; `undefined` for one that is not a reference. */
  readonly references: readonly (SheetRange | undefined)[];
}

/** Excel shows an error's message only with `#VALUE!` and `#N/A`. What is thrown becomes `#VALUE!` with its message. */
export type FunctionHandler = (call: FunctionCall) => Value | Value[][] | Promise<Value | Value[][]>;

type Received = number | string | boolean | null | undefined | { readonly code?: string };
type Sent = number | string | boolean | CustomFunctions.Error;

/** By the name of a scratch sheet, who answers the calls from it. */
export const borrowers = new Map<string, FunctionHandler>();

const RETURNABLE_ERRORS: readonly ErrorCode[] = ['#DIV/0!', '#N/A', '#NULL!', '#NUM!', '#VALUE!'];
const LONGEST_MESSAGE = 255;

function receive(value: Received): Value {
  if (typeof value !== 'object' || value === null) return value ?? null;
  return parseError(value.code ?? '') ?? cellError('#VALUE!');
}

function receiveArgument(given: Received | Received[][]): FunctionArgument {
  if (!Array.isArray(given)) return receive(given) ?? undefined;
  return given.length === 1 && given[0].length === 1 ? receive(given[0][0]) : given.map((row) => row.map(receive));
}

function send(value: Value): Sent {
  // Excel would show a NaN as 0.
  if (typeof value === 'number' && !Number.isFinite(value)) return send(cellError('#NUM!'));
  if (!isError(value)) return value ?? '';
  const code = RETURNABLE_ERRORS.includes(value.error) ? value.error : '#VALUE!';
  const message = code === '#VALUE!' || code === '#N/A' ? value.message?.slice(0, LONGEST_MESSAGE) : undefined;
  return new CustomFunctions.Error(code as CustomFunctions.ErrorCode, message);
}

function sendResult(result: Value | Value[][], { result: { dimensionality } }: FunctionMetadata): Sent | Sent[][] {
  const rows = (Array.isArray(result) ? result : [[result]]).map((row) => row.map(send));
  const isSingle = rows.length === 1 && rows[0].length === 1;
  if (isSingle && rows[0][0] instanceof CustomFunctions.Error) throw rows[0][0];
  if (dimensionality === 'matrix') return rows;
  if (isSingle) return rows[0][0];
  throw send(cellError('#VALUE!', 'This function gives one value. Call it once for each cell.'));
}

function rangeOf(address: string | null | undefined): SheetRange | undefined {
  const range = address ? parseRange(address) : undefined;
  return range?.sheet === undefined ? undefined : { ...range, sheet: range.sheet };
}

function callOf({ id, parameters, options }: FunctionMetadata, received: unknown[]): FunctionCall {
  const { address, parameterAddresses } = received.at(-1) as CustomFunctions.Invocation;
  const given = parameters.flatMap(({ repeating }, i) => (repeating ? (received[i] ?? []) : [received[i]]));
  const args = (given as (Received | Received[][])[]).map(receiveArgument);
  const required = parameters.filter((parameter) => !parameter.optional).length;
  while (args.length > required && args.at(-1) === undefined) args.pop();
  const caller = rangeOf(address);
  return {
    name: `${NAMESPACE}.${id}`,
    role: options.volatile ? 'draw' : options.requiresParameterAddresses ? 'statistic' : 'plain',
    args,
    caller: caller && { sheet: caller.sheet, row: caller.top, column: caller.left },
    references: args.map((_, i) => rangeOf(parameterAddresses?.[i])),
  };
}

/** Binds every function of functions.json to one handler. Call it as the page loads, without waiting for Office. */
export function registerFunctions(handler: FunctionHandler): void {
  for (const declared of declaredFunctions) {
    CustomFunctions.associate(declared.id, async (...received: unknown[]) => {
      let result: Value | Value[][];
      try {
        const call = callOf(declared, received);
        // No snapshot holds a draft. Its functions are called again once it has its name.
        const sheet = call.caller?.sheet ?? '';
        result = await (isDraft(sheet) ? (borrowers.get(sheet)?.(call) ?? cellError('#N/A')) : handler(call));
      } catch (error) {
        result = cellError('#VALUE!', (error as Error).message);
      }
      return sendResult(result, declared);
    });
  }
}
