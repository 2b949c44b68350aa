import { isDateFormat } from 'numfmt';
import { locateCells } from '../../engine/locateCells';
import { whyNoInput } from '../../engine/run/decisionTable';
import type { Subject } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { type CellAddress, contains, parseRange } from '../../workbook/address';
import { TABLE_NAMES } from '../../workbook/decisionTables';
import { findInputs, type InputOverrides } from '../../workbook/inputs';
import { LIMITS } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import { differences, type Measured, measured, requireAll } from './findings';
import { inputAt, type InputSubject, oneFigure, requireAtMost, type StudyInput } from './subjects';
import { USUAL_CHANGE } from './usualSettings';

export interface TornadoRequest {
  readonly tool: 'tornado';
  readonly figure: string;
  /** Cells, ranges or names; every blue input by default. */
  readonly inputs?: readonly string[];
  /** How far each input moves either way, as a share of its value; 0.1 by default. */
  readonly change?: number;
}

export interface TornadoBar {
  readonly input: InputSubject;
  /** The input's lower and higher value, and the figure's difference from today at each. */
  readonly values: readonly number[];
  readonly differences: readonly Measured[];
}

export interface TornadoResult {
  readonly tool: 'tornado';
  readonly figure: Subject;
  readonly today: Measured;
  readonly change: number;
  /** The widest first. */
  readonly bars: readonly TornadoBar[];
  /** The cells of inputs that leave the figure as it is. */
  readonly withoutEffect: readonly string[];
  /** Those that no share can move: zeros, words and dates. */
  readonly notMoved: readonly string[];
}

function inputsOf(study: Study, asked: readonly string[], overrides?: InputOverrides): StudyInput[] {
  const { book } = study.model;
  // The blue cells of a table of strategies are other values for inputs, and not inputs themselves.
  const tableNames = Object.values(TABLE_NAMES).map((name) => name.toUpperCase());
  const tables = book.outline.names.flatMap(
    ({ name, formula }) => (tableNames.includes(name.toUpperCase()) && parseRange(formula)) || [],
  );
  const isInTable = (address: CellAddress): boolean =>
    tables.some((table) => table.sheet === address.sheet && contains(table, address));
  const inputs =
    asked.length === 0
      ? findInputs(book.snapshot, overrides)
          .filter(({ address }) => !isInTable(address))
          .map(({ address }) => inputAt(study, address))
      : asked
          .flatMap((text) => locateCells(book.snapshot, text))
          .filter((address) => !whyNoInput(book, address))
          .map((address) => inputAt(study, address))
          .filter(({ subject }) => subject.today !== null);
  if (inputs.length === 0) throw new UsageError('There is no input to move. Shade the inputs blue, or name them.');
  return [...new Map(inputs.map((input) => [input.subject.source, input])).values()];
}

function widthOf({ differences: sides }: TornadoBar): number {
  const ends = [0, ...sides.map(({ value }) => value ?? 0)];
  return Math.max(...ends) - Math.min(...ends);
}

export async function tornado(
  study: Study,
  request: TornadoRequest,
  overrides?: InputOverrides,
): Promise<TornadoResult> {
  const { change = USUAL_CHANGE } = request;
  if (!(change > 0 && change <= 1)) throw new UsageError('The change must be above 0, and at most 100%.');
  const figure = oneFigure(study, request.figure);
  const all = inputsOf(study, request.inputs ?? [], overrides);
  requireAtMost(all.length, LIMITS.tornadoInputs, 'inputs');
  const relevant = all.filter(({ address }) => study.mayMove(address, figure));
  const moves = relevant.flatMap(({ address, subject }) => {
    const { today, format = 'General' } = subject;
    if (typeof today !== 'number' || today === 0 || isDateFormat(format)) return [];
    const values = [-1, 1].map((sign) => Number((today + sign * change * Math.abs(today)).toPrecision(15)));
    return { address, subject, values };
  });
  const variants = moves.flatMap(({ address, values }) => values.map((value) => [{ address, value }]));
  const [now, ...found] = await study.measure([[], ...variants], { figures: [figure] }, 'Tornado');
  const today = requireAll(now);
  const bars = moves
    .map(({ subject, values }, i): TornadoBar => {
      const sides = found.slice(2 * i, 2 * i + 2);
      return { input: subject, values, differences: sides.flatMap(({ findings }) => differences(findings, today)) };
    })
    .filter((bar) => bar.differences.some(({ value }) => value !== 0))
    .sort((a, b) => widthOf(b) - widthOf(a));
  const without = (cells: readonly string[], others: readonly string[]): string[] => {
    const known = new Set(others);
    return cells.filter((cell) => !known.has(cell));
  };
  const cellsOf = (inputs: readonly StudyInput[]): string[] => inputs.map(({ subject }) => subject.source);
  const notMoved = without(cellsOf(relevant), cellsOf(moves));
  const withoutEffect = without(cellsOf(all), [...notMoved, ...bars.map(({ input }) => input.source)]);
  return { tool: 'tornado', figure: figure.subject, today: measured(today[0]), change, bars, withoutEffect, notMoved };
}
