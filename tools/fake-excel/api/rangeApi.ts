import { translateFormulaToA1, translateFormulaToR1C1 } from '@borgar/fx/xlsx';
import { isValidFormat } from 'numfmt';
import { areaOf, enclose } from '../../../src/hosts/excel/ranges';
import {
  type Box,
  boxAt,
  cellKey,
  formatPosition,
  heightOf,
  MAX_COLUMNS,
  MAX_ROWS,
  widthOf,
} from '../../../src/workbook/address';
import { Matrix } from '../../../src/workbook/matrix';
import { isError } from '../../../src/workbook/value';
import type { Editor } from '../editor';
import { fromGerman } from '../german';
import { demand, refuse } from '../refusal';
import { cellsIn, extentOf, type FakeCell, type FakeSheet, keysIn, overlaps, positionOf } from '../workbook';
import { between, checkOptions, isColor, isLogical, isText, oneOf, settable } from './settable';

const MOST_CELLS = 5_000_000;
const BORDER = { color: isColor, style: oneOf('Continuous'), weight: oneOf('Thin') };
const CELL_PROPERTIES = {
  format: {
    fill: { color: isColor },
    font: { color: isColor, bold: isLogical, italic: isLogical, size: between(1, 409) },
    horizontalAlignment: oneOf('Left', 'Center', 'Right'),
    wrapText: isLogical,
    borders: { top: BORDER, bottom: BORDER },
  },
};

/** Where each range object is, for the methods that take one. */
export const places = new WeakMap<object, { sheet: FakeSheet; box: Box }>();

export const placeOf = (range) => places.get(range) ?? refuse('InvalidArgument', 'It is not a range.');

const shownIn = ({ value }: FakeCell) => (isError(value) ? value.error : (value ?? ''));

function typeOf({ value = null }: FakeCell) {
  if (value === null) return 'Empty';
  return isError(value) ? 'Error' : { number: 'Double', string: 'String', boolean: 'Boolean' }[typeof value];
}

function applyProperties(cell: FakeCell, properties) {
  checkOptions(properties, CELL_PROPERTIES);
  if (!properties.format) return;
  const { fill, font, horizontalAlignment, wrapText, borders } = properties.format;
  const looks = {
    ...font,
    align: horizontalAlignment?.toLowerCase(),
    wrap: wrapText,
    ruleAbove: borders?.top?.color,
    ruleBelow: borders?.bottom?.color,
  };
  cell.looks = { ...cell.looks, ...JSON.parse(JSON.stringify(looks)) };
  cell.fill = fill?.color.toUpperCase() ?? cell.fill;
}

/** What Excel gives for a property of several cells: null unless they all agree. */
const uniform = <T>(all: T[]) => (all.every((each) => each === all[0]) ? all[0] : null);

const fillOf = ({ fill }: FakeCell) => ({ color: fill ?? '#FFFFFF', pattern: fill ? 'Solid' : 'None' });

function highlightsApi(editor: Editor, sheet: FakeSheet, box: Box) {
  return {
    clearAll: () => void (sheet.highlights = sheet.highlights.filter((each) => !overlaps(each.box, box))),
    add(type) {
      editor.requireUnprotected(sheet);
      demand(type === 'ContainsText', `${type} is not a conditional format that the fake has.`);
      const highlight = { box };
      sheet.highlights.push(highlight);
      const rule = ({ operator, text }) => operator === 'BeginsWith' && isText(text);
      const format = { font: { color: isColor, bold: isLogical }, fill: { color: isColor } };
      return settable(highlight, { textComparison: { rule, format } });
    },
  };
}

function formatApi(editor: Editor, sheet: FakeSheet, box: Box) {
  const cells = () => keysIn(box).map((key) => sheet.cells.get(key) ?? {});
  const resize = (sizes: Record<number, number>, first: number, last: number, size?: number) => {
    editor.requireUnprotected(sheet);
    for (let i = first; i <= last; i++) {
      if (size === undefined) delete sizes[i];
      else sizes[i] = size;
    }
  };
  return {
    set columnWidth(points: number) {
      demand(between(0, 1342.5)(points), 'The width is out of range.');
      resize(sheet.columnWidths, box.left, box.right, points);
    },
    set rowHeight(points: number) {
      demand(between(0, 409.5)(points), 'The height is out of range.');
      resize(sheet.rowHeights, box.top, box.bottom, points);
    },
    set useStandardWidth(isStandard: boolean) {
      if (isStandard) resize(sheet.columnWidths, box.left, box.right);
    },
    autofitRows: () => resize(sheet.rowHeights, box.top, box.bottom),
    fill: {
      get color() {
        return uniform(cells().map((cell) => fillOf(cell).color));
      },
      get pattern() {
        return uniform(cells().map((cell) => fillOf(cell).pattern));
      },
    },
    protection: {
      get formulaHidden() {
        return uniform(cells().map(({ hidesFormula = false }) => hidesFormula));
      },
      set formulaHidden(isHidden) {
        editor.format(sheet, box, (cell) => (cell.hidesFormula = isHidden || undefined));
      },
      get locked() {
        return !keysIn(box).every((key) => sheet.unlocked.has(key));
      },
    },
  };
}

export function usedRangeApi(editor: Editor, sheet: FakeSheet, box: Box, valuesOnly?: boolean) {
  editor.calculation.afterEdits();
  const used = cellsIn(sheet, box).filter(
    ([, cell]) => !valuesOnly || cell.formula !== undefined || (cell.value ?? null) !== null,
  );
  return used.length === 0
    ? null
    : rangeApi(editor, sheet, used.map(([key]) => boxAt(positionOf(key))).reduce(enclose));
}

export function rangeApi(editor: Editor, sheet: FakeSheet, box: Box) {
  const { top, left, bottom, right } = box;
  const isOnSheet = top >= 0 && left >= 0 && top <= bottom && left <= right && bottom < MAX_ROWS && right < MAX_COLUMNS;
  demand(isOnSheet && [top, left, bottom, right].every(Number.isInteger), 'The range is not on the sheet.');
  const [rows, columns] = [heightOf(box), widthOf(box)];
  function grid(read: (cell: FakeCell) => unknown) {
    editor.calculation.afterEdits();
    if (areaOf(box) > MOST_CELLS) return null;
    return Matrix.build(rows, columns, (row, column) =>
      read(sheet.cells.get(cellKey(top + row, left + column)) ?? {}),
    ).toRows();
  }
  function flat(given) {
    const fits =
      Array.isArray(given) &&
      given.length === rows &&
      given.every((row) => Array.isArray(row) && row.length === columns);
    demand(fits, "The number of rows or columns in the input array doesn't match the size or dimensions of the range.");
    return given.flat();
  }
  const anchorOf = (cell: FakeCell) => sheet.cells.get(cell.filledBy ?? -1) ?? cell;
  const spills = (cell: FakeCell) => {
    const { array } = anchorOf(cell);
    return array !== undefined && array.dynamic && array.rows * array.columns > 1;
  };
  const range = {
    rowIndex: top,
    columnIndex: left,
    rowCount: rows,
    columnCount: columns,
    get format() {
      return formatApi(editor, sheet, box);
    },
    get conditionalFormats() {
      return highlightsApi(editor, sheet, box);
    },
    get rowHidden() {
      return uniform(Array.from({ length: rows }, (_, row) => sheet.hiddenRows.has(top + row)));
    },
    get values() {
      editor.excel.cost.cellsRead += areaOf(box);
      return grid(shownIn);
    },
    get valueTypes() {
      return grid(typeOf);
    },
    /** Each cell of a fixed array shows its formula; a cell that was spilled into shows none. */
    get formulas() {
      return grid((cell) => {
        const anchor = anchorOf(cell);
        if (anchor !== cell && anchor.array!.dynamic) return '';
        const isWithheld = editor.excel.options.withholdsFormulas && sheet.isProtected && cell.hidesFormula;
        return anchor.formula === undefined || isWithheld ? shownIn(cell) : `=${anchor.formula}`;
      });
    },
    set formulas(entries) {
      editor.enter(sheet, box, flat(entries));
    },
    set formulasLocal(entries) {
      editor.enter(sheet, box, flat(entries).map(editor.excel.options.speaksGerman ? fromGerman : (entry) => entry));
    },
    get numberFormat() {
      return grid((cell) => cell.format ?? 'General');
    },
    set numberFormat(given) {
      const formats = flat(given);
      for (const format of new Set<string>(formats))
        demand(format === null || (format.length <= 255 && isValidFormat(format)), `${format} is not a number format.`);
      editor.format(sheet, box, (cell, i) => {
        if (formats[i] !== null) cell.format = formats[i] === 'General' ? undefined : formats[i];
      });
    },
    get hasSpill() {
      return uniform(grid(spills)?.flat() ?? []);
    },
    getSpillingToRangeOrNullObject() {
      demand(areaOf(box) === 1, 'It applies to one cell.');
      editor.calculation.afterEdits();
      const cell = sheet.cells.get(cellKey(top, left)) ?? {};
      return cell.array && spills(cell) ? rangeApi(editor, sheet, extentOf(cellKey(top, left), cell)) : null;
    },
    getUsedRangeOrNullObject: (valuesOnly) => usedRangeApi(editor, sheet, box, valuesOnly),
    getCellProperties(options) {
      checkOptions(options, { format: { fill: { color: isLogical, pattern: isLogical } } });
      return grid((cell) => ({ format: { fill: fillOf(cell) } }));
    },
    getRowProperties(options) {
      checkOptions(options, { rowHidden: isLogical });
      return Array.from({ length: rows }, (_, row) => ({ rowHidden: sheet.hiddenRows.has(top + row) }));
    },
    setCellProperties(given) {
      const properties = flat(given);
      editor.format(sheet, box, (cell, i) => applyProperties(cell, properties[i]));
    },
    copyFrom(source, type) {
      const from = placeOf(source);
      if (type !== 'All' || heightOf(from.box) !== rows || widthOf(from.box) !== columns)
        refuse('NotImplemented', 'The fake copies all, to a range of the same size.');
      if (sheet.merges.some((merge) => overlaps(merge, box)))
        refuse('InvalidOperation', 'It cannot paste over merged cells.');
      const targets = keysIn(box).map((key) => formatPosition(positionOf(key)));
      const cells = keysIn(from.box).map((key, i): FakeCell => {
        const { value, formula, filledBy, fill, format, looks } = from.sheet.cells.get(key) ?? {};
        if (formula === undefined) return { value: filledBy === undefined ? value : undefined, fill, format, looks };
        const origin = formatPosition(positionOf(key));
        const moved =
          origin === targets[i] ? formula : translateFormulaToA1(translateFormulaToR1C1(formula, origin), targets[i]);
        return { formula: moved, array: { rows: 1, columns: 1, dynamic: true }, fill, format, looks };
      });
      editor.replace(sheet, box, cells);
    },
    merge() {
      editor.requireUnprotected(sheet);
      sheet.merges = [...sheet.merges.filter((merge) => !overlaps(merge, box)), box];
    },
    unmerge() {
      editor.requireUnprotected(sheet);
      sheet.merges = sheet.merges.filter((merge) => !overlaps(merge, box));
    },
    select: () => editor.select(sheet, [box]),
    _ValidateArraySize: (height, width) =>
      demand(height === rows && width === columns, 'The array does not fit the range.'),
    getRow: (row) => rangeApi(editor, sheet, { ...box, top: top + row, bottom: top + row }),
    getBoundingRect: (other) => rangeApi(editor, sheet, enclose(box, placeOf(other).box)),
  };
  places.set(range, { sheet, box });
  return range;
}
