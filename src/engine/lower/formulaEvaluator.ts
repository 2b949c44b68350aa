import { translateFormulaToA1 } from '@borgar/fx/xlsx';
import {
  type CallExpression,
  type ChainExpression,
  childrenOf,
  type Expression,
  type RangeExpression,
} from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import type { Shape } from '../../formula/shapes';
import { applyFunction } from '../../functions/applyFunction';
import { varies } from '../../functions/callOnColumns';
import { caughtError } from '../../functions/callPlain';
import { findFunction, isSimulationFunction } from '../../functions/catalogue';
import type { FormulaContext, Want } from '../../functions/context';
import type { FunctionDefinition, PlainFunction } from '../../functions/define';
import type { StatisticFunction } from '../../functions/defineStatistic';
import { onlyTerm } from '../../functions/forms';
import { suggestionFor } from '../../functions/nearestName';
import { type Area, firstOf, Lambda, type Operand, Reference, type Scope } from '../../functions/operand';
import { acceptsCount, type Parameter, parameterAt, signatureOf } from '../../functions/parameters';
import type { Column } from '../../ir/column';
import type { Argument } from '../../ir/trialByTrial';
import { numberTerm, type Term } from '../../ir/varying';
import type { Tail } from '../../statistics/ranking';
import { formatPosition } from '../../workbook/address';
import { LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import type { DefinedName } from '../../workbook/snapshot';
import { type CellError, cellError, isError, type Value } from '../../workbook/value';
import { findTable, joinReferences, resolveRange, resolveTable } from '../survey/resolveReference';
import { choiceOfCases, mergeResults } from './cases';
import { fitToCell } from './cellResult';
import type { StrategyRequest } from './cellSource';
import { NO_NAMES, OperandReader } from './operandReader';
import type { Result } from './outcome';
import { usedAgain, type Uses } from './uses';

const ARRAY_KINDS = new Set(['array', 'elements', 'sample', 'parts']);

type Compound = Exclude<Expression, { kind: 'range' | 'value' }>;

function whyUnknown(name: string): string {
  if (name === 'TABLE')
    return 'A data table cannot be recalculated in each trial. Refer to the cell that it samples: the simulation replaces the table.';
  const cure = isSimulationFunction(name)
    ? 'By its name it may be random. Use a DFA function in its place or, if it is fixed, paste its value.'
    : 'Rewrite the formula without it, or keep it apart from the random cells.';
  return `The function ${name} is not supported.${suggestionFor(name)} ${cure}`;
}

function spellsReference(expression: Expression): boolean {
  const joins = expression.kind === 'join' || (expression.kind === 'call' && expression.name === 'unary #');
  return joins ? childrenOf(expression).every(spellsReference) : ['range', 'name', 'table'].includes(expression.kind);
}

/** Walks one cell's formula. It is the `FormulaContext` of every function that the formula calls. */
export class FormulaEvaluator extends OperandReader implements FormulaContext {
  evaluateCell(): Result {
    const expression = this.readable(this.source.book.shapeOf(this.cell));
    const { uses } = this.counts;
    try {
      return this.resultOf(expression);
    } catch (thrown) {
      return this.resultByCases(expression, thrown, uses);
    }
  }

  private resultOf(expression: Expression): Result {
    return { value: fitToCell(this.source.book, this.columns, this.cell, this.overBlock(expression)) };
  }

  private resultByCases(expression: Expression, thrown: unknown, before: Uses): Result {
    const merge = (column: Column, results: (Result | CellError)[]): Result =>
      mergeResults(this.columns, column, results);
    return this.cases.branch(thrown, before, () => this.resultOf(expression), merge);
  }

  private shownBy(expression: Expression): Term | Matrix<Term> {
    const operand = this.evaluate(expression);
    return operand instanceof Lambda ? cellError('#CALC!') : this.values(operand);
  }

  /** Entered over a block with Ctrl+Shift+Enter, a formula of one value draws RAND afresh for each cell. */
  private overBlock(expression: Expression): Term | Matrix<Term> {
    const first = this.shownBy(expression);
    if (this.cell.array?.dynamic !== false) return first;
    const { rows, columns } = this.cell.array;
    if (rows * columns === 1 || ![...this.counts.uses.keys()].some((site) => / RAND(BETWEEN)? /.test(site)))
      return first;
    if (first instanceof Matrix) {
      this.warn('One RAND() serves all the cells of this array formula. For a draw in each, use RANDARRAY.');
      return first;
    }
    return Matrix.build(rows, columns, (row, column) =>
      row + column === 0 ? first : firstOf(this.shownBy(expression)),
    );
  }

  private readable(parsed: Shape): Expression {
    return parsed instanceof FormulaSyntaxError
      ? this.refuse(
          this.frame.name ? `The name ${this.frame.name.name} is at fault. ${parsed.message}` : parsed.message,
        )
      : parsed;
  }

  evaluate(expression: Expression, want: Want = 'value', scope = this.frame.scope): Operand {
    if (expression.kind === 'range') return this.evaluateRange(expression);
    if (expression.kind === 'value') return expression.value;
    const { frame } = this;
    const { uses } = this.counts;
    const { stack } = this.source;
    const isArray = frame.isArray || want === 'array';
    if (scope !== frame.scope || isArray !== frame.isArray)
      return this.evaluateWithin(expression, want, scope, isArray);
    const depth = stack.depth++;
    let operand: Operand;
    try {
      operand = this.evaluateInFrame(expression);
    } catch (thrown) {
      if (expression.kind === 'name') throw thrown;
      operand = this.evaluateByCases(expression, thrown, uses);
    }
    stack.depth = depth;
    return want === 'reference' ? this.fixed(operand) : operand;
  }

  // These two stand apart because a function that makes a closure pays for it in every call.
  private evaluateWithin(expression: Expression, want: Want, scope: Scope, isArray: boolean): Operand {
    return this.within({ scope, isArray }, () => this.evaluate(expression, want));
  }

  private evaluateByCases(expression: Compound, thrown: unknown, before: Uses): Operand {
    const merge = (column: Column, options: Operand[]): Operand => choiceOfCases(this.cases, column, options);
    return this.cases.branch<Operand>(thrown, before, () => this.evaluateInFrame(expression), merge);
  }

  private evaluateRange(range: RangeExpression): Operand {
    const reference = resolveRange(this.source.book, range, this.frame.home);
    return !(reference instanceof Reference) && range.sheet?.includes('[') ? this.refuseLink() : reference;
  }

  private evaluateInFrame(expression: Compound): Operand {
    switch (expression.kind) {
      case 'chain':
        return this.evaluateChain(expression);
      case 'call':
        return this.evaluateCall(expression);
      case 'omitted':
        return null;
      case 'array':
        return Matrix.fromRows(expression.rows);
      case 'table':
        return resolveTable(this.source.book, expression, this.frame.home);
      case 'external':
        return this.refuseLink();
      case 'name':
        return this.evaluateIdentifier(expression.name, expression.sheet);
      case 'join':
        return this.evaluateJoin(expression.operator, expression.operands);
      case 'invoke':
        return this.invoke(this.evaluate(expression.callee), ...this.evaluateAll(expression.args));
    }
  }

  private evaluateChain({ first, steps }: ChainExpression): Operand {
    let left = this.evaluate(first);
    for (let i = 0; i < steps.length; i++) {
      const operator = findFunction(steps[i].operator) as PlainFunction;
      left = applyFunction(this, operator, [left, this.evaluate(steps[i].operand)]);
    }
    return left;
  }

  private evaluateJoin(operator: ':' | ',' | ' ', operands: readonly Expression[]): Operand {
    const [a, b] = operands.map((operand) => this.evaluate(operand, 'reference'));
    return a instanceof Reference && b instanceof Reference
      ? joinReferences(operator, a, b)
      : ([a, b].find(isError) ?? cellError('#VALUE!'));
  }

  private refuseLink(): never {
    return this.refuse(
      'It links to another workbook, whose values are not at hand. Put the link in a cell of its own, and refer to that cell.',
    );
  }

  /** As arrays, but for the arguments of a function that takes them otherwise. */
  private evaluateAll(args: readonly Expression[], parameters?: readonly Parameter[]): (Operand | undefined)[] {
    const operands: (Operand | undefined)[] = [];
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const isLeftOut =
        arg.kind === 'omitted' ||
        (arg.kind === 'name' && this.scope.has(arg.name) && this.scope.get(arg.name) === undefined);
      const isArray = !parameters || ARRAY_KINDS.has(parameterAt(parameters, i)!.kind);
      operands.push(isLeftOut ? undefined : this.evaluate(arg, isArray ? 'array' : 'value'));
    }
    return operands;
  }

  private deeper(): number {
    if (this.frame.recursion < LIMITS.recursion) return this.frame.recursion + 1;
    return this.refuse(
      `A LAMBDA or a name calls itself more than ${LIMITS.recursion} deep, or until a random condition holds. Give it a fixed depth.`,
      'limit',
    );
  }

  private evaluateName(name: string, sheet?: string): Operand | undefined {
    const { book } = this.source;
    const { scope, home } = this.frame;
    if (sheet === undefined && scope.has(name)) return scope.get(name) ?? null;
    const defined =
      sheet === undefined ? book.names.find(name, home.sheet, this.frame.name) : book.names.find(name, sheet);
    if (!defined)
      return (
        findTable(book, name, home) &&
        resolveTable(book, { kind: 'table', table: name, columns: [], sections: [] }, home)
      );
    const shape = book.names.shapeOf(defined);
    const isRange = !(shape instanceof FormulaSyntaxError) && shape.kind === 'range';
    return isRange ? this.evaluateRange(shape) : this.evaluateDefined(defined, shape);
  }

  private evaluateDefined(name: DefinedName, shape: Shape): Operand {
    return this.within({ name, isArray: true, recursion: this.deeper() }, () =>
      this.evaluate(this.readable(shape), 'array', NO_NAMES),
    );
  }

  /** A bare function name, as in `BYROW(range, SUM)`, is a lambda that passes its arguments on. */
  private evaluateIdentifier(name: string, sheet: string | undefined): Operand {
    if (this.source.book.names.isElsewhere(sheet)) this.refuseLink();
    const named = this.evaluateName(name, sheet);
    if (named !== undefined) return named;
    if (!findFunction(name)) return cellError('#NAME?', `The name ${name} is not defined.`);
    return new Lambda([], { kind: 'call', name, args: [], ordinal: 0 }, NO_NAMES, 0, name);
  }

  private evaluateCall(call: CallExpression): Operand {
    const definition = this.scope.has(call.name) ? undefined : findFunction(call.name);
    if (!definition) return this.evaluateUnknownCall(call);
    const { site, siteName } = this;
    this.site = call;
    this.siteName = this.frame.name;
    try {
      return this.apply(definition, call);
    } finally {
      this.site = site;
      this.siteName = siteName;
    }
  }

  private evaluateUnknownCall(call: CallExpression): Operand {
    const named = this.evaluateName(call.name);
    if (named !== undefined) return this.invoke(named, ...this.evaluateAll(call.args));
    this.note(whyUnknown(call.name));
    // Its precedents may have problems of their own, and all are listed at once.
    if (call.name !== 'TABLE') for (const operand of this.evaluateAll(call.args)) this.matrix(operand ?? null);
    return this.unknown();
  }

  private apply(definition: FunctionDefinition, call: CallExpression): Operand {
    const { name, parameters, unrepeatable, agreement = 0 } = definition;
    if (!acceptsCount(parameters, call.args.length))
      this.refuse(`It has the wrong number of arguments for ${signatureOf(name, parameters)}.`);
    this.outcome.agreement = Math.max(this.outcome.agreement, unrepeatable ? Infinity : agreement);
    this.outcome.isFleeting ||= definition.kind === 'plain' && unrepeatable === true;
    const summarises = definition.kind === 'statistic' || (definition.kind === 'form' && definition.summarises);
    return summarises ? this.runOverAllTrials(definition, call) : this.run(definition, call);
  }

  private runOverAllTrials(definition: FunctionDefinition, call: CallExpression): Operand {
    this.outcome.isEstimated = true;
    return this.cases.overAllTrials(() => this.run(definition, call));
  }

  private run(definition: FunctionDefinition, call: CallExpression): Operand {
    if (definition.kind !== 'form')
      return applyFunction(this, definition, this.evaluateAll(call.args, definition.parameters));
    try {
      return definition.evaluate(this, call.args, call);
    } catch (thrown) {
      return caughtError(thrown);
    }
  }

  call(name: string, ...operands: (Operand | undefined)[]): Operand {
    const definition = findFunction(name)!;
    if (definition.kind !== 'form') return applyFunction(this, definition, operands);
    const scope = new Map(operands.map((operand, i) => [String(i), operand]));
    const args = operands.map((operand, i): Expression =>
      operand === undefined ? { kind: 'omitted' } : { kind: 'name', name: String(i) },
    );
    return this.within({ scope }, () => this.apply(definition, { kind: 'call', name, args, ordinal: 0 }));
  }

  invoke(callee: Operand, ...operands: (Operand | undefined)[]): Operand {
    const lambda = this.fixed(callee);
    if (!(lambda instanceof Lambda)) return isError(lambda) ? lambda : cellError('#VALUE!');
    if (lambda.builtIn) {
      return acceptsCount(findFunction(lambda.builtIn)!.parameters, operands.length)
        ? this.call(lambda.builtIn, ...operands)
        : cellError('#VALUE!');
    }
    if (operands.length < lambda.required || operands.length > lambda.parameters.length)
      return cellError('#VALUE!', 'A LAMBDA is given the wrong number of arguments.');
    const scope = new Map([...lambda.scope, ...lambda.parameters.map((name, i) => [name, operands[i]] as const)]);
    return this.within({ scope, isArray: true, recursion: this.deeper(), name: lambda.definedIn }, () =>
      this.evaluate(lambda.body),
    );
  }

  lambda(parameters: readonly string[], body: Expression, required: number): Lambda {
    return new Lambda(parameters, body, this.scope, required, undefined, this.frame.name);
  }

  resolve(text: string, isA1: boolean): Reference | CellError {
    const written = isA1 ? text : translateFormulaToA1(text, formatPosition(this.frame.home));
    // Here a row's number may begin with zeros.
    const tidy = written.replace(/(^|[!:])(\$?[A-Z]{0,3}\$?)0+(?=\d+(:|$))/gi, '$1$2');
    const parsed = this.source.book.shapes.of(tidy, this.frame.home);
    if (parsed instanceof FormulaSyntaxError || !spellsReference(parsed)) return cellError('#REF!');
    if (!isA1 && written === text && parsed.kind === 'range') return cellError('#REF!');
    const operand = this.within({ name: undefined }, () => this.evaluate(parsed, 'reference', NO_NAMES));
    return operand instanceof Reference ? operand : cellError('#REF!');
  }

  /** Tells this use of the current call from every other in the workbook, and does not change when other cells do. */
  private nextKey(): string {
    const { site, siteName } = this;
    const call = site ? `${siteName?.name.toUpperCase() ?? ''} ${site.name} ${site.ordinal}` : '';
    const place = `${this.frame.claimOf ?? ''}${call}`;
    const use = this.counts.uses.get(place) ?? 0;
    this.counts.uses = usedAgain(this.counts.uses, place);
    return `${this.source.book.names.ofCell(this.cell.label) ?? this.cell.label}|${place}|${use}`.toUpperCase();
  }

  uniform(sharedSource?: string): Column {
    const perClaim = this.frame.claimOf !== undefined;
    if (perClaim && sharedSource !== undefined)
      this.refuse('The claims of a compound sum cannot be correlated with other cells. Correlate the count instead.');
    const key = sharedSource ?? this.nextKey();
    const column = this.source.uniform(key, perClaim);
    if (!perClaim) this.outcome.trail.push(key);
    this.outcome.isPending ||= !column;
    return column ?? this.columns.unknown;
  }

  perClaim(expression: Expression): Term {
    if (this.frame.claimOf !== undefined) this.refuse('A compound sum cannot be the claim of another.');
    const claimOf = this.nextKey();
    const operand = this.within({ claimOf }, () => this.evaluate(expression));
    const area = operand instanceof Reference && operand.isCell ? operand.areas[0] : undefined;
    const home = area && this.source.book.ownerAt(area.sheet, area.top, area.left);
    const own = onlyTerm(this.values(operand), 'The severity of a compound sum');
    const outcome = home && this.outcome.isKnown ? this.source.calculated(home) : undefined;
    if (!home || !outcome || outcome.result.value instanceof Matrix) return own;
    const frame = { claimOf, home, name: undefined, isArray: home.array !== undefined };
    return this.within(frame, () =>
      firstOf(this.values(this.evaluate(this.readable(this.source.book.shapeOf(home)), 'value', NO_NAMES))),
    );
  }

  statistic(definition: StatisticFunction, args: readonly Argument[]): Term | Matrix<Term> {
    if (this.frame.claimOf !== undefined)
      this.refuse('A statistic cannot stand inside the claim of a compound sum. Give it a cell of its own.');
    const key = `${this.simulation}|${this.nextKey()}`;
    this.outcome.isEstimated = true;
    return this.source.statistic({ definition, args, cell: this.cell, key, outcome: this.outcome }) ?? this.pending();
  }

  ranked(cells: Matrix<Term>, by?: Matrix<Term>): Float64Array[] | undefined {
    const { cell, outcome } = this;
    outcome.isEstimated = outcome.resamples = true;
    const tables = this.source.ranked({ cells, by, cell, outcome });
    outcome.isPending ||= !tables;
    return tables;
  }

  standardError(expression: Expression): Term | Matrix<Term> {
    const { uses } = this.counts;
    const read = (evaluator: FormulaEvaluator): Term | Matrix<Term> => evaluator.values(evaluator.evaluate(expression));
    const figure = read(this);
    this.outcome.readsErrors = true;
    if (!this.outcome.isKnown) return this.unknown();
    if (isError(figure)) return figure;
    const errors = this.source.standardError((noisy) =>
      read(new FormulaEvaluator(noisy, this.cell, this.outcome, { uses }, this)),
    );
    if (errors === undefined) return this.pending();
    if (!varies(figure)) {
      // In Excel the cell function is given the figure, and finds its answer by it.
      const [rows, result] = [figure, errors].map((each) => this.matrix(each).toRows() as Value[][]);
      const call = { cell: this.cell.label, name: 'DFA.STDERR', args: [{ kind: 'array', rows } as const], result };
      (this.outcome.calls ??= new Map()).set(`${this.simulation}|${this.nextKey()}`, call);
    }
    return errors;
  }

  underStrategy(figure: Expression, table: Area, name: Value): Term | Matrix<Term> {
    const { cell, outcome } = this;
    const { uses } = this.counts;
    const read: StrategyRequest['read'] = (source, own) => {
      const evaluator = new FormulaEvaluator(source, cell, own, { uses }, this);
      return evaluator.values(evaluator.evaluate(figure));
    };
    const today = this.values(this.evaluate(figure));
    const key = `${this.simulation}|${this.nextKey()}`;
    return this.source.strategy({ table, name, today, read, cell, key, outcome }) ?? this.pending();
  }

  inSimulation(simulation: number): FormulaContext {
    this.outcome.isFleeting = true;
    return new FormulaEvaluator(this.source.inSimulation(simulation), this.cell, this.outcome, this.counts, this);
  }

  offerSimulations(count: number): void {
    this.outcome.simulations = Math.max(this.outcome.simulations, count);
  }

  markOutput(name: Value, tail?: Tail): void {
    if (this.frame.home === this.cell) Object.assign(this.outcome, { outputName: name, outputTail: tail });
  }

  private unknown(): Term {
    return numberTerm(this.columns, this.columns.unknown);
  }

  private pending(): Term {
    this.outcome.isPending = true;
    return this.unknown();
  }
}
