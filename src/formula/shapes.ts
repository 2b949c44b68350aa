import { toCol } from '@borgar/fx/xlsx';
import { MAX_COLUMNS, MAX_ROWS, type Position } from '../workbook/address';
import { LIMITS } from '../workbook/limits';
import { type Expression, FIXED, mapRanges, partsOf, type RangeExpression } from './expression';
import { FormulaSyntaxError, parseFormula } from './parseFormula';

/** A formula with its references made relative. All the copies of a formula along a row or a column have one shape. */
export type Shape = Expression | FormulaSyntaxError;

/** A formula's text with a blank for each reference. It is parsed once, whatever fills the blanks. */
interface Skeleton {
  /** Absent where the parser does not find just those blanks, as when a sheet's name looks like a cell. */
  readonly expression?: Expression;
  readonly blanks: number;
  readonly shapes: Map<string, Expression>;
}

type Edges = Pick<RangeExpression, 'box' | 'relative'>;

const CELL = String.raw`(\$?)([A-Za-z]{1,3})(\$?)([1-9]\d{0,6})`;
const IN_A_WORD = String.raw`\w.$\\?\u0080-\uffff`;
/** A text, a quoted sheet or a bracket, to be passed over; or else a cell, or a range from cell to cell. */
const REFERENCE = new RegExp(
  String.raw`"[^"]*"|'[^']*'|\[(?:[^\]']|'.)*\]|(?<![${IN_A_WORD}])${CELL}(?::${CELL})?(?![${IN_A_WORD}(![])`,
  'g',
);

const BLANK = '\0';
/** For the parser, blank n is written as this column's cell in row n. */
const BLANKS = { column: MAX_COLUMNS - 1, letters: toCol(MAX_COLUMNS - 1) };
const A1: Position = { row: 0, column: 0 };
/** INDIRECT can spell new references without end. */
const MOST_SHAPES = 200_000;

function columnOfLetters(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) & 31);
  return column - 1;
}

/** `undefined` if the match is no reference, or lies off the sheet and so is a name. */
function edgesOf(match: RegExpExecArray, { row, column }: Position): Edges | undefined {
  if (match[2] === undefined) return undefined;
  const end = match[6] === undefined ? 0 : 4;
  const left = columnOfLetters(match[2]);
  const top = Number(match[4]) - 1;
  const right = end === 0 ? left : columnOfLetters(match[6]);
  const bottom = end === 0 ? top : Number(match[8]) - 1;
  if (Math.max(left, right) >= MAX_COLUMNS || Math.max(top, bottom) >= MAX_ROWS) return undefined;
  const relative = [!match[3], !match[1], !match[end + 3], !match[end + 1]] as const;
  const box = {
    top: relative[0] ? (top - row + MAX_ROWS) % MAX_ROWS : top,
    left: relative[1] ? (left - column + MAX_COLUMNS) % MAX_COLUMNS : left,
    bottom: relative[2] ? (bottom - row + MAX_ROWS) % MAX_ROWS : bottom,
    right: relative[3] ? (right - column + MAX_COLUMNS) % MAX_COLUMNS : right,
  };
  return { box, relative };
}

/** A row needs 20 bits and a column 14, so an edge and whether it is relative take two characters or one. */
const keyOf = ({ box: { top, left, bottom, right }, relative }: Edges): string =>
  String.fromCharCode(
    top >> 10,
    2 * (top & 1023) + Number(relative[0]),
    2 * left + Number(relative[1]),
    bottom >> 10,
    2 * (bottom & 1023) + Number(relative[2]),
    2 * right + Number(relative[3]),
  );

const blankOf = ({ box }: RangeExpression): number | undefined =>
  box.left === BLANKS.column && box.top === box.bottom ? box.top : undefined;

/** In a cell, a range that is not made relative stays where it is written. */
function parse(formula: string, isInCell: boolean): Shape {
  try {
    const expression = parseFormula(formula);
    return isInCell ? mapRanges(expression, (range) => ({ ...range, relative: FIXED })) : expression;
  } catch (error) {
    if (error instanceof FormulaSyntaxError) return error;
    throw error;
  }
}

function skeletonOf(text: string, isInCell: boolean): Skeleton {
  let blanks = 0;
  const parsed = parse(
    text.replaceAll(BLANK, () => BLANKS.letters + ++blanks),
    isInCell,
  );
  if (parsed instanceof FormulaSyntaxError || text.toUpperCase().includes(BLANKS.letters))
    return { blanks, shapes: new Map() };
  const found = partsOf(parsed).flatMap((part) => (part.kind === 'range' ? (blankOf(part) ?? []) : []));
  const isSound = found.length === blanks && found.every((blank, i) => blank === i);
  return { blanks, expression: isSound ? parsed : undefined, shapes: new Map() };
}

/** Parses formulas, each shape once. */
export class Shapes {
  private readonly inCells = new Map<string, Skeleton>();
  private readonly inNames = new Map<string, Skeleton>();
  private readonly unshared = new Map<string, Shape>();
  private count = 0;

  /** The shape of a formula that stands in `cell`; with no cell, that of a defined name. */
  of(formula: string, cell?: Position): Shape {
    if (this.count > MOST_SHAPES) this.forget();
    const isInCell = cell !== undefined;
    const references: Edges[] = [];
    let text = '';
    let key = '';
    let done = 0;
    for (let match; (match = REFERENCE.exec(formula));) {
      const edges = edgesOf(match, cell ?? A1);
      if (!edges) continue;
      text += formula.slice(done, match.index) + BLANK;
      references.push(edges);
      key += keyOf(edges);
      done = REFERENCE.lastIndex;
    }
    text += formula.slice(done);
    const skeletons = isInCell ? this.inCells : this.inNames;
    let skeleton = skeletons.get(text);
    if (!skeleton) skeletons.set(text, (skeleton = skeletonOf(text, isInCell)));
    if (!skeleton.expression || skeleton.blanks !== references.length || formula.length > LIMITS.formulaLength)
      return this.asWritten(formula, isInCell);
    let shape = skeleton.shapes.get(key);
    if (shape) return shape;
    shape = mapRanges(skeleton.expression, (range) => {
      const edges = references[blankOf(range) ?? -1] as Edges | undefined;
      return edges ? { kind: 'range', sheet: range.sheet, box: edges.box, relative: edges.relative } : range;
    });
    skeleton.shapes.set(key, shape);
    this.count++;
    return shape;
  }

  private asWritten(formula: string, isInCell: boolean): Shape {
    const key = `${isInCell} ${formula}`;
    if (!this.unshared.has(key)) {
      this.unshared.set(key, parse(formula, isInCell));
      this.count++;
    }
    return this.unshared.get(key)!;
  }

  private forget(): void {
    for (const known of [this.inCells, this.inNames, this.unshared]) known.clear();
    this.count = 0;
  }
}
