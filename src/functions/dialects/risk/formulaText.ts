import { type Token, tokenize } from '@borgar/fx/xlsx';
import { bareName } from '../../../formula/functionName';
import { type CellAddress, heightOf, parseRange, type RangeAddress, widthOf } from '../../../workbook/address';
import { cellAt, findSheet, type Snapshot } from '../../../workbook/snapshot';
import type { Value } from '../../../workbook/value';

/** A formula as it is written, with only its calls taken apart, so that the rest can be copied letter for letter. */
export type Text = readonly (Token | WrittenCall)[];

export interface WrittenCall {
  readonly type: 'call';
  /** In capitals, without prefixes. */
  readonly name: string;
  /** All that stands before its bracket. */
  readonly head: string;
  readonly isLinked: boolean;
  readonly args: readonly Text[];
}

export const isCall = (part: Text[number] | undefined): part is WrittenCall => part?.type === 'call';

export const mentionsRisk = (formula: string | undefined): formula is string =>
  formula !== undefined && /\bRisk\w*\(/i.test(formula);

export function readText(formula: string): Text {
  const root: Text[number][] = [];
  const open: { args: Text[number][][]; brackets: number }[] = [{ args: [root], brackets: 1 }];
  const tokens = tokenize(formula);
  for (let i = 0; i < tokens.length; i++) {
    const [token, inner] = [tokens[i], open.at(-1)!];
    const parts = inner.args.at(-1)!;
    const mark = token.type === 'operator' ? token.value : '';
    if (token.type === 'func') {
      const isLinked = (parts.at(-1) as Token | undefined)?.value === '!';
      const before = isLinked ? parts.splice(-2) : [];
      if ((parts.at(-1) as Token | undefined)?.value === '@') before.unshift(parts.pop()!);
      const args: Text[number][][] = [[]];
      parts.push({ type: 'call', name: bareName(token.value), head: writeText([...before, token]), isLinked, args });
      open.push({ args, brackets: 0 });
      i++;
    } else if (inner.brackets === 0 && mark === ',') inner.args.push([]);
    else if (inner.brackets === 0 && mark === ')') open.pop();
    else {
      inner.brackets +=
        Number(mark === '(' || mark === '{') -
        Number((mark === ')' || mark === '}') && inner.brackets > Number(open.length === 1));
      parts.push(token);
    }
  }
  return root;
}

/** `rewrite` gives the text of a call, or `undefined` to keep it as it is. */
export function writeText(text: Text, rewrite: (call: WrittenCall) => string | undefined = () => undefined): string {
  const write = (call: WrittenCall): string =>
    rewrite(call) ?? `${call.head}(${call.args.map((arg) => writeText(arg, rewrite))})`;
  return text.map((part) => (isCall(part) ? write(part) : part.value)).join('');
}

export const withoutSpaces = (text: Text): Text =>
  text.filter(({ type }) => type !== 'whitespace' && type !== 'newline');

/** The one token or call of a text, if it has no more. */
export function onlyPartOf(text: Text = []): Text[number] | undefined {
  const parts = withoutSpaces(text).filter((part, i) => i > 0 || isCall(part) || part.value !== '+');
  return parts.length === 1 ? parts[0] : undefined;
}

export const callsIn = (text: Text): WrittenCall[] =>
  text.filter(isCall).flatMap((call) => [call, ...call.args.flatMap(callsIn)]);

export function literalIn(text: Text | undefined): number | string | undefined {
  const token = onlyPartOf(text);
  if (!token || isCall(token)) return undefined;
  if (token.type === 'string') return token.value.slice(1, -1).replaceAll('""', '"');
  return token.type === 'number' ? Number(token.value) : undefined;
}

/** The cells that a reference or a defined name stands for, as seen from a sheet. */
export function rangeIn(text: Text | undefined, snapshot: Snapshot, from: string): Required<RangeAddress> | undefined {
  const token = onlyPartOf(text);
  if (!token || isCall(token) || !token.type.startsWith('range')) return undefined;
  const named = snapshot.names.filter(({ name }) => name.toUpperCase() === token.value.toUpperCase());
  const range = parseRange(
    (named.find(({ sheet }) => sheet === from) ?? named.find(({ sheet }) => !sheet))?.formula ?? token.value,
  );
  const sheet = range && findSheet(snapshot, range.sheet ?? from);
  return sheet && { ...range, sheet: sheet.name };
}

export function cellIn(text: Text | undefined, snapshot: Snapshot, from: string): CellAddress | undefined {
  const range = rangeIn(text, snapshot, from);
  return range && heightOf(range) * widthOf(range) === 1
    ? { sheet: range.sheet, row: range.top, column: range.left }
    : undefined;
}

/** What a literal, or a reference to one cell, shows now. */
export function shownIn(text: Text | undefined, snapshot: Snapshot, from: string): Value | undefined {
  const cell = cellIn(text, snapshot, from);
  return cell ? (cellAt(snapshot, cell)?.value ?? null) : literalIn(text);
}
