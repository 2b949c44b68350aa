import {
  type CallExpression,
  childrenOf,
  type Expression,
  FIXED,
  type NameExpression,
  type RangeExpression,
  seenFrom,
  type TableExpression,
} from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import type { Shape } from '../../formula/shapes';
import { findFunction, isSimulationFunction } from '../../functions/catalogue';
import type { FunctionDefinition } from '../../functions/define';
import { boundName } from '../../functions/forms';
import { type Area, areaOn, Reference } from '../../functions/operand';
import { parameterAt, takesOneValue } from '../../functions/parameters';
import { type Box, heightOf, widthOf } from '../../workbook/address';
import type { DefinedName } from '../../workbook/snapshot';
import type { Book, FormulaCell } from './book';
import { findTable, resolveTable, sheetsOf } from './resolveReference';

/** A range that a formula reads, which moves with the formula as far as it is relative. */
export interface Read extends Pick<RangeExpression, 'box' | 'relative'> {
  readonly sheet: number;
}

/** What can be told of a formula without evaluating it. */
export interface Survey {
  readonly reads: Read[];
  /** It holds for every formula of this shape on the sheet. */
  isShared: boolean;
  draws: boolean;
  summarises: boolean;
  marksOutput: boolean;
  /** It calls one of our functions, or another simulator's, in a way that gives one figure for the whole run. */
  holdsFigure: boolean;
  /** It may read cells beyond `reads`. */
  reachesOut: boolean;
  /** Its result may change though no value that it reads does. */
  looksAround: boolean;
  isLinked: boolean;
  maySpill: boolean;
  isDataTable: boolean;
  /** A function that it calls and that we do not know, such as one written in VBA. */
  foreignFunction?: string;
}

function makesDraw(
  definition: FunctionDefinition,
  args: readonly Expression[],
  isBound: (name: string) => boolean,
): boolean {
  if (definition.kind === 'form') return definition.draws ?? false;
  const at = definition.parameters.findIndex((parameter) => parameter.kind === 'uniform');
  const u: Expression = args[at] ?? { kind: 'omitted' };
  // A LAMBDA's parameter may have been left out.
  return at >= 0 && (u.kind === 'omitted' || (u.kind === 'name' && isBound(u.name)));
}

function namesBoundBy({ name, args }: CallExpression): string[] {
  if (name !== 'LET' && name !== 'LAMBDA') return [];
  return args.slice(0, -1).flatMap((arg, i) => (name === 'LAMBDA' || i % 2 === 0 ? (boundName(arg) ?? []) : []));
}

function sameTableSize(a: TableExpression, b: TableExpression): boolean {
  return (
    a.table === b.table && a.sections.join() === b.sections.join() && a.columns.length === 1 && b.columns.length === 1
  );
}

/** The formulas and input values around a data table, whose first cell is `cell`. */
function dataTableEdges(book: Book, cell: FormulaCell): Area[] {
  const area = book.areaOf(cell);
  const [top, left] = [Math.max(0, area.top - 1), Math.max(0, area.left - 1)];
  return [
    { ...area, top, left, bottom: top },
    { ...area, top, left, right: left },
  ];
}

/** Walks one formula, and the names that it uses. Each visit tells whether what it visited may be an array. */
class Surveyor {
  readonly survey: Survey = {
    reads: [],
    isShared: true,
    draws: false,
    summarises: false,
    marksOutput: false,
    holdsFigure: false,
    reachesOut: false,
    looksAround: false,
    isLinked: false,
    maySpill: false,
    isDataTable: false,
    foreignFunction: undefined,
  };
  private visitedNames?: Set<DefinedName>;
  /** The names that a LET or a LAMBDA binds. */
  private bound?: Set<string>;
  private readonly isBound = (name: string): boolean => this.bound?.has(name) ?? false;

  constructor(
    private readonly book: Book,
    private readonly cell: FormulaCell,
  ) {}

  visitFormula(shape: Shape, formula: string, within?: DefinedName): boolean {
    if (!(shape instanceof FormulaSyntaxError)) return this.visit(shape, within);
    // Its precedents are unknown, so its saved value cannot be trusted in any trial.
    this.survey.draws = true;
    this.survey.marksOutput ||= /(DFA[._]|Risk)OUTPUT\(/i.test(formula);
    return false;
  }

  private visit(expression: Expression, within?: DefinedName): boolean {
    const { survey } = this;
    switch (expression.kind) {
      case 'value':
        return false;
      case 'range':
        return this.visitRange(expression);
      case 'table':
        return this.visitTable(expression);
      case 'name':
        survey.isLinked ||= this.book.names.isElsewhere(expression.sheet);
        return this.visitName(expression, within);
      case 'call':
        return this.visitCall(expression, within);
      default: {
        const { kind } = expression;
        survey.isLinked ||= kind === 'external';
        survey.reachesOut ||= kind === 'join' && expression.operator === ':';
        let isArray = kind === 'array' || kind === 'join' || kind === 'invoke';
        for (const child of childrenOf(expression)) isArray = this.visit(child, within) || isArray;
        return isArray;
      }
    }
  }

  private visitRange(range: RangeExpression): boolean {
    const { survey } = this;
    const { box, relative } = range;
    survey.isLinked ||= range.sheet?.includes('[') ?? false;
    // The size of a range such as A$1:A5 depends on where the formula stands.
    survey.isShared &&= relative[0] === relative[2] && relative[1] === relative[3];
    const sheets = sheetsOf(this.book, range, this.cell);
    for (const sheet of sheets) survey.reads.push({ sheet, box, relative });
    const seen = seenFrom(range, this.cell);
    return sheets.length * heightOf(seen) * widthOf(seen) > 1;
  }

  private visitTable(table: TableExpression): boolean {
    const reference = resolveTable(this.book, table, this.cell);
    this.readOwn(reference instanceof Reference ? reference.areas : []);
    return reference instanceof Reference && !reference.isCell;
  }

  private readOwn(areas: readonly Area[]): void {
    this.survey.isShared = false;
    for (const box of areas) this.survey.reads.push({ sheet: box.sheet, box, relative: FIXED });
  }

  private visitDefined(defined: DefinedName): boolean {
    if ((this.visitedNames ??= new Set()).has(defined)) return true;
    this.visitedNames.add(defined);
    return this.visitFormula(this.book.names.shapeOf(defined), defined.formula, defined);
  }

  private definedBy({ name, sheet }: NameExpression, within?: DefinedName): DefinedName | undefined {
    const { names } = this.book;
    return sheet === undefined ? names.find(name, this.cell.sheet, within) : names.find(name, sheet);
  }

  private visitName(expression: NameExpression, within?: DefinedName): boolean {
    const { name } = expression;
    const defined = this.definedBy(expression, within);
    if (defined) return this.visitDefined(defined);
    if (findTable(this.book, name, this.cell))
      return this.visitTable({ kind: 'table', table: name, columns: [], sections: [] });
    // A bare function name, as in `MAP(means,sds,DFA.NORMAL)`, is as good as a call.
    const isCall = !this.isBound(name) && findFunction(name) !== undefined;
    return isCall && this.visitCall({ kind: 'call', name, args: [], ordinal: 0 });
  }

  private visitUnknownCall({ name }: CallExpression, within?: DefinedName): void {
    const { book, cell, survey } = this;
    const defined = book.names.find(name, cell.sheet, within);
    if (defined) this.visitDefined(defined);
    else if (name === 'TABLE') {
      survey.isDataTable = true;
      this.readOwn(dataTableEdges(book, cell));
    } else if (!this.isBound(name)) {
      survey.draws ||= isSimulationFunction(name);
      survey.foreignFunction ??= name;
    }
  }

  /** The block of cells that a range, or a name for one, stands for. */
  private boxOf(expression: Expression): Box | undefined {
    const defined = expression.kind === 'name' && !this.isBound(expression.name) && this.definedBy(expression);
    const range = defined ? this.book.names.shapeOf(defined) : expression;
    return range instanceof FormulaSyntaxError || range.kind !== 'range' ? undefined : seenFrom(range, this.cell);
  }

  private sameSize(a: Expression, b: Expression): boolean {
    if (a.kind === 'table' && b.kind === 'table') return sameTableSize(a, b);
    const [first, second] = [this.boxOf(a), this.boxOf(b)];
    return !!first && !!second && heightOf(first) === heightOf(second) && widthOf(first) === widthOf(second);
  }

  private visitCall(call: CallExpression, within?: DefinedName): boolean {
    const { survey, isBound } = this;
    for (const name of namesBoundBy(call)) (this.bound ??= new Set()).add(name);
    const definition = findFunction(call.name);
    const form = definition?.kind === 'form' ? definition : undefined;
    // A bound name hides the function of that name, and may be a LAMBDA that reads its arguments.
    const args =
      form?.ignoresContents && !isBound(call.name) ? call.args.filter((arg) => arg.kind !== 'range') : call.args;
    const arrays = args.map((arg) => this.visit(arg, within));
    if (!definition) {
      this.visitUnknownCall(call, within);
      return true;
    }
    const draws = makesDraw(definition, args, isBound);
    const summarises = definition.kind === 'statistic' || (form?.summarises ?? false);
    survey.draws ||= draws;
    survey.summarises ||= summarises;
    survey.marksOutput ||= form?.marksOutput ?? false;
    survey.holdsFigure ||= summarises || (isSimulationFunction(call.name) && !draws && !form?.marksOutput);
    survey.looksAround ||= form?.looksAround ?? false;
    survey.reachesOut ||= form?.reachesOut ?? false;
    survey.reachesOut ||= definition.parameters.some(
      ({ sizedLike }, i) =>
        sizedLike !== undefined &&
        (args.length === 0 || (i < args.length && (within !== undefined || !this.sameSize(args[i], args[sizedLike])))),
    );
    const liftsOver = (i: number): boolean =>
      form !== undefined || takesOneValue(parameterAt(definition.parameters, i) ?? { name: '', kind: 'value' });
    return (
      (definition.spills ?? false) ||
      args.length < call.args.length ||
      arrays.some((isArray, i) => isArray && liftsOver(i))
    );
  }
}

export function surveyFormula(book: Book, cell: FormulaCell): Survey {
  const surveyor = new Surveyor(book, cell);
  surveyor.survey.maySpill = surveyor.visitFormula(book.shapeOf(cell), cell.content.formula!);
  return surveyor.survey;
}

/** The cells that a formula names. */
export const areasOf = ({ reads }: Survey, cell: FormulaCell): Area[] =>
  reads.map((read) => areaOn(read.sheet, seenFrom(read, cell)));
