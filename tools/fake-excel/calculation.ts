import { Outcome } from '../../src/engine/lower/outcome';
import { Book, type FormulaCell } from '../../src/engine/survey/book';
import { areasOf, surveyFormula } from '../../src/engine/survey/surveyFormula';
import { Shapes } from '../../src/formula/shapes';
import { type Box, cellKey, formatBox } from '../../src/workbook/address';
import { cellError, isError } from '../../src/workbook/value';
import { type Answer, callCustomFunction, type Invocation, readAnswer } from './customFunctions';
import { formulaEvaluator } from './evaluateFormula';
import { fillCells } from './fillCells';
import type { Quirks } from './profiles';
import { extentOf, type FakeCell, type FakeSheet, type FakeWorkbook, keysIn, overlaps } from './workbook';

const VOLATILE = /^(RAND|RANDBETWEEN|RANDARRAY|NOW|TODAY|OFFSET|INDIRECT)$/;
const MOST_ROUNDS = 100;
const BUSY = Symbol('busy');

interface Place {
  sheet: FakeSheet;
  box: Box;
}

interface Call extends Invocation {
  id: number;
  answer?: Answer;
  isSent?: boolean;
}

/** What is known of one formula. Its calls and draws are kept while it waits, since it is evaluated afresh afterwards. */
class Formula {
  status: 'clean' | 'dirty' | 'evaluating' | 'busy' = 'clean';
  /** Absent until it has been evaluated once. */
  reads?: Place[];
  /** What its text refers to. Excel follows these even in a branch that is not taken. */
  named?: Place[];
  isVolatile = false;
  calls = new Map<string, Call>();
  uniforms = new Map<string, number>();

  constructor(
    readonly sheet: FakeSheet,
    readonly key: number,
    readonly cell: FakeCell,
  ) {}

  get place(): Place {
    return { sheet: this.sheet, box: extentOf(this.key, this.cell) };
  }

  invalidate() {
    this.status = 'dirty';
    this.calls.clear();
    this.uniforms.clear();
  }
}

/** Excel's calculation: only what is dirty or volatile is evaluated, and a cell waits as `#BUSY!` for a custom function. */
export class Calculation {
  private formulas = new Map<FakeCell, Formula>();
  private readonly shapes = new Shapes();
  private edited: Place[] = [];
  private hasNewEdits = false;
  private lastCallId = 0;
  /** Nothing is calculated while this is set. */
  isSuspended = false;

  constructor(
    private readonly workbook: FakeWorkbook,
    private readonly options: Quirks & { metadata?: any },
  ) {}

  get isBusy() {
    return [...this.formulas.values()].some((formula) => formula.status === 'busy');
  }

  noteEdit(sheet: FakeSheet, box: Box) {
    this.edited.push({ sheet, box });
    this.hasNewEdits = true;
  }

  /** In manual mode, only the formulas that were just entered are evaluated. */
  afterEdits() {
    if (!this.hasNewEdits || this.isSuspended) return;
    this.hasNewEdits = false;
    if (this.workbook.calculationMode === 'Automatic') return this.calculate();
    this.index();
    this.evaluateDirty();
  }

  /** F9, with the formulas that `isForced` picks as well. */
  calculate(isForced: (sheet: FakeSheet, cell: FakeCell) => boolean = () => false) {
    if (this.isSuspended) return;
    this.index();
    if ([...this.formulas.values()].some((formula) => !formula.reads && formula.status !== 'dirty')) this.pass(true);
    const isCrossed = ({ place, cell: { value } }: Formula) =>
      this.edited.some(
        ({ sheet, box }) =>
          sheet === place.sheet && (overlaps(box, place.box) || (isError(value) && value.error === '#SPILL!')),
      );
    const roots = [...this.formulas.values()].filter(
      (formula) =>
        formula.status === 'dirty' || formula.isVolatile || isForced(formula.sheet, formula.cell) || isCrossed(formula),
    );
    for (const formula of roots) formula.invalidate();
    this.invalidateReaders([...this.edited.splice(0), ...roots.map((formula) => formula.place)]);
    this.evaluateDirty();
  }

  /** The calls that the add-in has not been sent yet. */
  takeCalls(): Call[] {
    const calls = this.liveCalls().filter((call) => !call.isSent);
    for (const call of calls) call.isSent = true;
    return calls;
  }

  /** An answer to a call that a later calculation has superseded is dropped. */
  receive(results: any[]) {
    const calls = new Map(this.liveCalls().map((call) => [call.id, call]));
    for (const result of results) {
      const call = calls.get(result[0]);
      if (call) call.answer = readAnswer(call.declared, result);
    }
    this.index();
    for (const formula of this.formulas.values()) if (formula.status === 'busy') formula.status = 'dirty';
    this.evaluateDirty();
  }

  private liveCalls() {
    return [...this.formulas.values()].flatMap((formula) => [...formula.calls.values()]);
  }

  private index() {
    const formulas = new Map<FakeCell, Formula>();
    for (const sheet of this.workbook.sheets) {
      for (const [key, cell] of sheet.cells) {
        if (cell.formula === undefined) continue;
        const formula = this.formulas.get(cell) ?? new Formula(sheet, key, cell);
        if (cell.value === undefined) Object.assign(formula, { status: 'dirty', named: undefined });
        formulas.set(cell, formula);
      }
    }
    this.formulas = formulas;
  }

  private invalidateReaders(changed: Place[]) {
    if (changed.length === 0) return;
    const ofCells = new Map<string, Formula[]>();
    const ofRanges = new Map<FakeSheet, [Box, Formula][]>(this.workbook.sheets.map((sheet) => [sheet, []]));
    for (const formula of this.formulas.values()) {
      for (const read of formula.reads ?? []) {
        const { top, left, bottom, right } = read.box;
        const key = read.sheet.id + cellKey(top, left);
        if (top !== bottom || left !== right) ofRanges.get(read.sheet)?.push([read.box, formula]);
        else if (!ofCells.get(key)?.push(formula)) ofCells.set(key, [formula]);
      }
    }
    const reached = new Set<Formula>();
    for (const { sheet, box } of changed) {
      const readers = [
        ...keysIn(box).flatMap((key) => ofCells.get(sheet.id + key) ?? []),
        ...(ofRanges.get(sheet) ?? []).filter(([read]) => overlaps(read, box)).map(([, formula]) => formula),
      ];
      for (const formula of readers) {
        if (reached.has(formula)) continue;
        reached.add(formula);
        formula.invalidate();
        changed.push(formula.place);
      }
    }
  }

  /** A spill that changes size takes another round. */
  private evaluateDirty() {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (![...this.formulas.values()].some((formula) => formula.status === 'dirty')) return;
      this.invalidateReaders(this.pass(false));
    }
  }

  /** A survey only learns what each formula reads, and leaves the saved values. Gives the spills that were resized. */
  private pass(isSurvey: boolean): Place[] {
    // Without their markers, the engine calculates the status lines of our reports like any other formula.
    const names = this.workbook.names.filter(({ name }) => !name.startsWith('_DFA_'));
    const book = new Book({ ...this.workbook, names }, this.shapes);
    const resized: Place[] = [];
    let current: Formula;
    const evaluate = formulaEvaluator(book, {
      beforeRead: (owner) => {
        if (!isSurvey && update(owner).status === 'busy') throw BUSY;
      },
      uniform: (source) =>
        current.uniforms.get(source) ?? current.uniforms.set(source, Math.random() || 0.5).get(source)!,
      intercept: (context, call) => this.intercept(current, context, call, isSurvey),
    });
    const resultOf = (formula: Formula, cell: FormulaCell) => {
      const [outer, outcome] = [current, Object.assign(new Outcome(), { areasRead: [] })];
      current = formula;
      try {
        return evaluate(cell, outcome) ?? formula.cell.value ?? cellError('#NAME?');
      } catch (thrown) {
        if (thrown !== BUSY) throw thrown;
        formula.status = 'busy';
        return cellError('#BUSY!');
      } finally {
        current = outer;
        const placeOf = (box: any) => ({ sheet: this.workbook.sheets[box.sheet], box });
        formula.named ??= areasOf(surveyFormula(book, cell), cell).map(placeOf);
        formula.reads = [...formula.named, ...outcome.areasRead.map(placeOf)];
      }
    };
    const update = (cell: FormulaCell): Formula => {
      const formula = this.formulas.get(cell.content)!;
      if (formula.status !== 'dirty') return formula;
      formula.status = 'evaluating';
      const before = formula.place;
      const isDataTable = /^TABLE\(/i.test(formula.cell.formula!);
      if (!isDataTable) fillCells(formula.sheet, formula.key, resultOf(formula, cell));
      if (formula.status === 'evaluating') formula.status = 'clean';
      const isResized = formatBox(before.box) !== formatBox(formula.place.box);
      if (isResized && (formula.status as string) !== 'busy') resized.push(before, formula.place);
      return formula;
    };
    for (const cell of book.formulas) {
      const formula = this.formulas.get(cell.content)!;
      if (!isSurvey) update(cell);
      else if (!formula.reads) resultOf(formula, cell);
    }
    return resized;
  }

  private intercept(formula: Formula, context, call, isSurvey: boolean): Answer | undefined {
    const { metadata, lacks } = this.options;
    if (lacks?.includes(call.name)) return cellError('#NAME?');
    const declared = metadata?.functions.find(({ name }) => `DFA.${name}` === call.name);
    formula.isVolatile ||= VOLATILE.test(call.name) || declared?.options?.volatile === true;
    if (!declared) return /^(DFA\.|RISK)/.test(call.name) ? cellError('#NAME?') : undefined;
    const settings = { ...this.options, allowsErrors: metadata.allowErrorForDataTypeAny };
    return callCustomFunction(context, call, declared, settings, (invocations) => {
      if (isSurvey) return invocations.map(() => 0);
      const calls = invocations.map((invocation, i) => {
        const key = JSON.stringify([call.name, this.options.mergesCalls || call.ordinal, i, invocation.args]);
        if (!formula.calls.has(key)) formula.calls.set(key, { ...invocation, id: ++this.lastCallId });
        return formula.calls.get(key)!;
      });
      if (calls.some(({ answer }) => answer === undefined)) throw BUSY;
      return calls.map(({ answer }) => answer!);
    });
  }
}
