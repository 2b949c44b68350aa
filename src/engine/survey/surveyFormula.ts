import { type CallExpression, childrenOf, type Expression } from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import { findFunction, isSimulationFunction } from '../../functions/catalogue';
import type { FunctionDefinition } from '../../functions/define';
import { boundName } from '../../functions/forms';
import { type Area, Reference } from '../../functions/operand';
import { parameterAt, takesOneValue } from '../../functions/parameters';
import { heightOf, widthOf } from '../../workbook/address';
import type { DefinedName } from '../../workbook/snapshot';
import type { Book, FormulaCell } from './book';
import { findTable, resolveRange, resolveTable } from './resolveReference';

/** What can be told of a formula without evaluating it. */
export interface Survey {
  readonly areas: Area[];
  draws: boolean;
  summarises: boolean;
  marksOutput: boolean;
  /** It calls one of our functions, or another simulator's, in a way that gives one figure for the whole run. */
  holdsFigure: boolean;
  /** It may read cells beyond `areas`. */
  reachesOut: boolean;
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

function sameSize(a: Expression | undefined, b: Expression | undefined): boolean {
  if (a?.kind === 'table' && b?.kind === 'table')
    return (
      a.table === b.table && a.sections.join() === b.sections.join() && a.columns.length === 1 && b.columns.length === 1
    );
  return (
    a?.kind === 'range' &&
    b?.kind === 'range' &&
    heightOf(a.box) === heightOf(b.box) &&
    widthOf(a.box) === widthOf(b.box)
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

export function surveyFormula(book: Book, cell: FormulaCell): Survey {
  const survey: Survey = {
    areas: [],
    draws: false,
    summarises: false,
    marksOutput: false,
    holdsFigure: false,
    reachesOut: false,
    isLinked: false,
    maySpill: false,
    isDataTable: false,
  };
  let visitedNames: Set<DefinedName> | undefined;
  /** The names that a LET or a LAMBDA binds. */
  let bound: Set<string> | undefined;
  const isBound = (name: string): boolean => bound?.has(name) ?? false;

  function visitReference(reference: unknown): boolean {
    if (!(reference instanceof Reference)) return false;
    survey.areas.push(...reference.areas);
    return !reference.isCell;
  }

  function visitFormula(formula: string, within?: DefinedName): boolean {
    const parsed = book.parse(formula);
    if (!(parsed instanceof FormulaSyntaxError)) return visit(parsed, within);
    // Its precedents are unknown, so its saved value cannot be trusted in any trial.
    survey.draws = true;
    survey.marksOutput ||= /(DFA[._]|Risk)OUTPUT\(/i.test(formula);
    return false;
  }

  function visitDefined(defined: DefinedName): boolean {
    if ((visitedNames ??= new Set()).has(defined)) return true;
    visitedNames.add(defined);
    return visitFormula(defined.formula, defined);
  }

  function visitName(name: string, sheet: string | undefined, within?: DefinedName): boolean {
    const defined = sheet === undefined ? book.findName(name, cell.sheet, within) : book.findName(name, sheet);
    if (defined) return visitDefined(defined);
    if (findTable(book, name, cell)) return visit({ kind: 'table', table: name, columns: [], sections: [] });
    // A bare function name, as in `MAP(means,sds,DFA.NORMAL)`, is as good as a call.
    return (
      !isBound(name) && findFunction(name) !== undefined && visitCall({ kind: 'call', name, args: [], ordinal: 0 })
    );
  }

  function visitUnknownCall({ name }: CallExpression, within?: DefinedName): void {
    const defined = book.findName(name, cell.sheet, within);
    if (defined) visitDefined(defined);
    else if (name === 'TABLE') {
      survey.isDataTable = true;
      survey.areas.push(...dataTableEdges(book, cell));
    } else if (!isBound(name)) {
      survey.draws ||= isSimulationFunction(name);
      survey.foreignFunction ??= name;
    }
  }

  function visitCall(call: CallExpression, within?: DefinedName): boolean {
    for (const name of namesBoundBy(call)) (bound ??= new Set()).add(name);
    const definition = findFunction(call.name);
    const form = definition?.kind === 'form' ? definition : undefined;
    // A bound name hides the function of that name, and may be a LAMBDA that reads its arguments.
    const args =
      form?.ignoresContents && !isBound(call.name) ? call.args.filter((arg) => arg.kind !== 'range') : call.args;
    const arrays = args.map((arg) => visit(arg, within));
    if (!definition) {
      visitUnknownCall(call, within);
      return true;
    }
    const draws = makesDraw(definition, args, isBound);
    const summarises = definition.kind === 'statistic' || (form?.summarises ?? false);
    survey.draws ||= draws;
    survey.summarises ||= summarises;
    survey.marksOutput ||= form?.marksOutput ?? false;
    survey.holdsFigure ||= summarises || (isSimulationFunction(call.name) && !draws && !form?.marksOutput);
    survey.reachesOut ||= form?.reachesOut ?? false;
    survey.reachesOut ||= definition.parameters.some(
      ({ sizedLike }, i) =>
        sizedLike !== undefined &&
        (args.length === 0 || (i < args.length && (within !== undefined || !sameSize(args[i], args[sizedLike])))),
    );
    const liftsOver = (i: number): boolean =>
      form !== undefined || takesOneValue(parameterAt(definition.parameters, i) ?? { name: '', kind: 'value' });
    return (
      (definition.spills ?? false) ||
      args.length < call.args.length ||
      arrays.some((isArray, i) => isArray && liftsOver(i))
    );
  }

  /** Returns whether the expression may be an array. */
  function visit(expression: Expression, within?: DefinedName): boolean {
    switch (expression.kind) {
      case 'range':
        survey.isLinked ||= expression.sheet?.includes('[') ?? false;
        return visitReference(resolveRange(book, expression, cell, within !== undefined));
      case 'table':
        return visitReference(resolveTable(book, expression, cell));
      case 'name':
        survey.isLinked ||= book.isElsewhere(expression.sheet);
        return visitName(expression.name, expression.sheet, within);
      case 'call':
        return visitCall(expression, within);
      default: {
        survey.isLinked ||= expression.kind === 'external';
        survey.reachesOut ||= expression.kind === 'join' && expression.operator === ':';
        const arrays = childrenOf(expression).map((child) => visit(child, within));
        return arrays.includes(true) || ['array', 'join', 'invoke'].includes(expression.kind);
      }
    }
  }

  if (cell.content.formula !== undefined) survey.maySpill = visitFormula(cell.content.formula);
  return survey;
}
