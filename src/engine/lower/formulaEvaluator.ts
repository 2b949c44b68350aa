import { translateFormulaToA1 } from '@borgar/fx/xlsx';
import { type CallExpression, childrenOf, type Expression } from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import { applyFunction } from '../../functions/applyFunction';
import { varies } from '../../functions/callOnColumns';
import { caughtError } from '../../functions/callPlain';
import { findFunction, isSimulationFunction } from '../../functions/catalogue';
import type { FormulaContext, Want } from '../../functions/context';
import type { FunctionDefinition } from '../../functions/define';
import type { StatisticFunction } from '../../functions/defineStatistic';
import { onlyTerm } from '../../functions/forms';
import { type Area, firstOf, Lambda, type Operand, Reference } from '../../functions/operand';
import { acceptsCount, parameterAt, signatureOf } from '../../functions/parameters';
import type { Column } from '../../ir/column';
import type { Argument } from '../../ir/trialByTrial';
import { numberTerm, type Term } from '../../ir/varying';
import { formatPosition } from '../../workbook/address';
import { LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { type CellError, cellError, isError, type Value } from '../../workbook/value';
import type { Parsed } from '../survey/book';
import { findTable, joinReferences, resolveRange, resolveTable } from '../survey/resolveReference';
import { choiceOfCases, mergeResults } from './cases';
import { fitToCell } from './cellResult';
import { NO_NAMES, OperandReader } from './operandReader';
import type { Result } from './outcome';
import type { StrategyRequest } from './world';

const COMPOUND_KINDS = new Set(['call', 'chain', 'join', 'invoke']);
const ARRAY_KINDS = new Set(['array', 'elements', 'sample', 'parts']);

function whyUnknown(name: string): string {
  if (name === 'TABLE')
    return 'A data table cannot be recalculated in each trial. Refer to the cell that it samples: the simulation replaces the table.';
  const cure = isSimulationFunction(name)
    ? 'By its name it may be random. Use a DFA function in its place or, if it is fixed, paste its value.'
    : 'Rewrite the formula without it, or keep it apart from the random cells.';
  return `The function ${name} is not supported. ${cure}`;
}

function spellsReference(expression: Expression): boolean {
  const joins = expression.kind === 'join' || (expression.kind === 'call' && expression.name === 'unary #');
  return joins ? childrenOf(expression).every(spellsReference) : ['range', 'name', 'table'].includes(expression.kind);
}

/** Walks one cell's formula. It is the `FormulaContext` of every function that the formula calls. */
export class FormulaEvaluator extends OperandReader implements FormulaContext {
  evaluateCell(): Result {
    const { book, columns } = this.world;
    const expression = this.readable(book.expressionOf(this.cell));
    const once = (): Term | Matrix<Term> => {
      const operand = this.evaluate(expression);
      return operand instanceof Lambda ? cellError('#CALC!') : this.values(operand);
    };
    const attempt = (): Result => ({ value: fitToCell(book, columns, this.cell, this.overBlock(once)) });
    return this.cases.explore(attempt, (column, results) => mergeResults(columns, column, results));
  }

  /** Entered over a block with Ctrl+Shift+Enter, a formula of one value draws RAND afresh for each cell. */
  private overBlock(once: () => Term | Matrix<Term>): Term | Matrix<Term> {
    const first = once();
    const { rows = 1, columns = 1, dynamic } = this.cell.array ?? {};
    if (dynamic || rows * columns === 1 || ![...this.uses.keys()].some((site) => / RAND(BETWEEN)? /.test(site)))
      return first;
    if (first instanceof Matrix) {
      this.warn('One RAND() serves all the cells of this array formula. For a draw in each, use RANDARRAY.');
      return first;
    }
    return Matrix.build(rows, columns, (row, column) => (row + column === 0 ? first : firstOf(once())));
  }

  private readable(parsed: Parsed): Expression {
    return parsed instanceof FormulaSyntaxError
      ? this.refuse(
          this.frame.name ? `The name ${this.frame.name.name} is at fault. ${parsed.message}` : parsed.message,
        )
      : parsed;
  }

  evaluate(expression: Expression, want: Want = 'value', scope = this.frame.scope): Operand {
    const { frame } = this;
    const isArray = frame.isArray || want === 'array';
    if (scope !== frame.scope || isArray !== frame.isArray) {
      return this.within({ scope, isArray }, () => this.evaluate(expression, want));
    }
    const { stack } = this.world;
    const depth = stack.depth++;
    const operand = !COMPOUND_KINDS.has(expression.kind)
      ? this.evaluateInFrame(expression)
      : this.cases.explore(
          () => this.evaluateInFrame(expression),
          (column, options) => choiceOfCases(this.cases, column, options),
        );
    stack.depth = depth;
    return want === 'reference' ? this.fixed(operand) : operand;
  }

  private evaluateInFrame(expression: Expression): Operand {
    switch (expression.kind) {
      case 'value':
        return expression.value;
      case 'omitted':
        return null;
      case 'array':
        return Matrix.fromRows(expression.rows);
      case 'range': {
        const reference = resolveRange(this.world.book, expression, this.frame.home, this.frame.name !== undefined);
        return isError(reference) && expression.sheet?.includes('[') ? this.refuseLink() : reference;
      }
      case 'table':
        return resolveTable(this.world.book, expression, this.frame.home);
      case 'external':
        return this.refuseLink();
      case 'name':
        return this.evaluateIdentifier(expression.name, expression.sheet);
      case 'chain': {
        let left = this.evaluate(expression.first);
        for (const { operator, operand } of expression.steps) left = this.call(operator, left, this.evaluate(operand));
        return left;
      }
      case 'join': {
        const [a, b] = expression.operands.map((operand) => this.evaluate(operand, 'reference'));
        return a instanceof Reference && b instanceof Reference
          ? joinReferences(expression.operator, a, b)
          : ([a, b].find(isError) ?? cellError('#VALUE!'));
      }
      case 'invoke':
        return this.invoke(this.evaluate(expression.callee), ...this.evaluateAll(expression.args));
      case 'call':
        return this.evaluateCall(expression);
    }
  }

  private refuseLink(): never {
    return this.refuse(
      'It links to another workbook, whose values are not at hand. Put the link in a cell of its own, and refer to that cell.',
    );
  }

  private evaluateAll(
    args: readonly Expression[],
    wantOf: (index: number) => Want = () => 'array',
  ): (Operand | undefined)[] {
    const isLeftOut = (arg: Expression): boolean =>
      arg.kind === 'omitted' ||
      (arg.kind === 'name' && this.scope.has(arg.name) && this.scope.get(arg.name) === undefined);
    return args.map((arg, i) => (isLeftOut(arg) ? undefined : this.evaluate(arg, wantOf(i))));
  }

  private deeper(): number {
    if (this.frame.recursion < LIMITS.recursion) return this.frame.recursion + 1;
    return this.refuse(
      `A LAMBDA or a name calls itself more than ${LIMITS.recursion} deep, or until a random condition holds. Give it a fixed depth.`,
      'limit',
    );
  }

  private evaluateName(name: string, sheet?: string): Operand | undefined {
    const { book } = this.world;
    const { scope, home } = this.frame;
    if (sheet === undefined && scope.has(name)) return scope.get(name) ?? null;
    const defined = sheet === undefined ? book.findName(name, home.sheet, this.frame.name) : book.findName(name, sheet);
    if (!defined)
      return (
        findTable(book, name, home) &&
        resolveTable(book, { kind: 'table', table: name, columns: [], sections: [] }, home)
      );
    return this.within({ name: defined, isArray: true, recursion: this.deeper() }, () =>
      this.evaluate(this.readable(book.parse(defined.formula)), 'array', NO_NAMES),
    );
  }

  /** A bare function name, as in `BYROW(range, SUM)`, is a lambda that passes its arguments on. */
  private evaluateIdentifier(name: string, sheet: string | undefined): Operand {
    if (this.world.book.isElsewhere(sheet)) this.refuseLink();
    const named = this.evaluateName(name, sheet);
    if (named !== undefined) return named;
    if (!findFunction(name)) return cellError('#NAME?', `The name ${name} is not defined.`);
    return new Lambda([], { kind: 'call', name, args: [], ordinal: 0 }, NO_NAMES, 0, name);
  }

  private evaluateCall(call: CallExpression): Operand {
    const definition = this.scope.has(call.name) ? undefined : findFunction(call.name);
    if (definition)
      return this.within({ site: `${this.frame.name?.name.toUpperCase() ?? ''} ${call.name} ${call.ordinal}` }, () =>
        this.apply(definition, call),
      );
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
    const summarises = definition.kind === 'statistic' || (definition.kind === 'form' && definition.summarises);
    return summarises ? this.cases.overAllTrials(() => this.run(definition, call)) : this.run(definition, call);
  }

  private run(definition: FunctionDefinition, call: CallExpression): Operand {
    const { parameters } = definition;
    if (definition.kind !== 'form') {
      const operands = this.evaluateAll(call.args, (i) =>
        ARRAY_KINDS.has(parameterAt(parameters, i)!.kind) ? 'array' : 'value',
      );
      return applyFunction(this, definition, operands);
    }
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
    const parsed = this.world.book.parse(written.replace(/(^|[!:])(\$?[A-Z]{0,3}\$?)0+(?=\d+(:|$))/gi, '$1$2'));
    if (parsed instanceof FormulaSyntaxError || !spellsReference(parsed)) return cellError('#REF!');
    if (!isA1 && written === text && parsed.kind === 'range') return cellError('#REF!');
    const operand = this.within({ name: undefined }, () => this.evaluate(parsed, 'reference', NO_NAMES));
    return operand instanceof Reference ? operand : cellError('#REF!');
  }

  /** Tells this use of the current call from every other in the workbook, and does not change when other cells do. */
  private nextKey(): string {
    const { site, claimOf = '' } = this.frame;
    const place = `${claimOf}${site}`;
    const use = this.uses.get(place) ?? 0;
    this.uses.set(place, use + 1);
    return `${this.world.book.nameOfCell(this.cell.label) ?? this.cell.label}|${place}|${use}`.toUpperCase();
  }

  uniform(sharedSource?: string): Column {
    const perClaim = this.frame.claimOf !== undefined;
    if (perClaim && sharedSource !== undefined)
      this.refuse('The claims of a compound sum cannot be correlated with other cells. Correlate the count instead.');
    const column = this.world.uniform(sharedSource ?? this.nextKey(), perClaim);
    this.outcome.isPending ||= !column;
    return column ?? this.columns.unknown;
  }

  perClaim(expression: Expression): Term {
    if (this.frame.claimOf !== undefined) this.refuse('A compound sum cannot be the claim of another.');
    const claimOf = this.nextKey();
    const operand = this.within({ claimOf }, () => this.evaluate(expression));
    const area = operand instanceof Reference && operand.isCell ? operand.areas[0] : undefined;
    const home = area && this.world.book.ownerAt(area.sheet, area.top, area.left);
    const own = onlyTerm(this.values(operand), 'The severity of a compound sum');
    if (
      !home ||
      !this.outcome.isKnown ||
      !this.world.calculatorOf(home) ||
      this.world.calculatorOf(home)!.outcomeOf(home).result.value instanceof Matrix
    )
      return own;
    const frame = { claimOf, home, name: undefined, isArray: home.array !== undefined };
    return this.within(frame, () =>
      firstOf(this.values(this.evaluate(this.readable(this.world.book.expressionOf(home)), 'value', NO_NAMES))),
    );
  }

  statistic(definition: StatisticFunction, args: readonly Argument[]): Term | Matrix<Term> {
    if (this.frame.claimOf !== undefined)
      this.refuse('A statistic cannot stand inside the claim of a compound sum. Give it a cell of its own.');
    const key = `${this.simulation}|${this.nextKey()}`;
    return this.world.statistic({ definition, args, cell: this.cell, key, outcome: this.outcome }) ?? this.pending();
  }

  standardError(expression: Expression): Term | Matrix<Term> {
    const uses = new Map(this.uses);
    const read = (evaluator: FormulaEvaluator): Term | Matrix<Term> => evaluator.values(evaluator.evaluate(expression));
    const figure = read(this);
    if (!this.outcome.isKnown) return this.unknown();
    if (isError(figure)) return figure;
    const errors = this.world.standardError((noisy) =>
      read(new FormulaEvaluator(noisy, this.cell, this.outcome, uses, this)),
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
    const uses = new Map(this.uses);
    const read: StrategyRequest['read'] = (calculator, own) => {
      const evaluator = new FormulaEvaluator(calculator, cell, own, new Map(uses), this);
      return evaluator.values(evaluator.evaluate(figure));
    };
    const today = this.values(this.evaluate(figure));
    const key = `${this.simulation}|${this.nextKey()}`;
    return this.world.strategy?.({ table, name, today, read, cell, key, outcome }) ?? this.pending();
  }

  inSimulation(simulation: number): FormulaContext {
    return new FormulaEvaluator(this.world.inSimulation(simulation), this.cell, this.outcome, this.uses, this);
  }

  offerSimulations(count: number): void {
    this.world.offerSimulations(count);
  }

  markOutput(name: Value): void {
    if (this.frame.home === this.cell) this.outcome.outputName = name;
  }

  private unknown(): Term {
    return numberTerm(this.columns, this.columns.unknown);
  }

  private pending(): Term {
    this.outcome.isPending = true;
    return this.unknown();
  }
}
