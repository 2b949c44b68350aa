import { childrenOf, type Expression } from '../../../formula/expression';
import { cellAt, type Snapshot } from '../../../workbook/snapshot';
import { type ConversionRecord, referenceTo } from './conversionRecord';
import { call, given, literal, valueOf } from './expressions';
import {
  cellIn,
  isCall,
  literalIn,
  onlyPartOf,
  rangeIn,
  shownIn,
  type Text,
  writeText,
  type WrittenCall,
} from './formulaText';
import { inputs } from './inputs';
import { intersectsRange } from './intersectsRange';
import { isXlRiskCall, propertyNamed, readRiskCall, type Translator } from './riskCall';
import { cellNamed, isRiskName, type RiskCell } from './riskCells';
import { RISK_OUTPUT, withoutAddedZero } from './riskOutput';
import { statistics } from './statistics';
import { writeExpression } from './writeExpression';

const TRANSLATIONS = new Map(
  [...inputs, ...statistics].flatMap((each) =>
    [each.name, ...(each.aliases ?? [])].map((name) => [name.toUpperCase(), each] as const),
  ),
);

/** Excel's own limit. */
const LONGEST_FORMULA = 8192;

/** Why a cell has no equivalent. */
export class NoEquivalent extends Error {}

/** A workbook may define a LAMBDA whose name starts as @RISK's do. */
export const isRiskCall = ({ name }: WrittenCall, { names }: Snapshot): boolean =>
  name.startsWith('RISK') && (TRANSLATIONS.has(name) || !names.some((each) => each.name.toUpperCase() === name));

const isSpellable = (expression: Expression): boolean =>
  (expression.kind !== 'call' || !expression.name.includes(' ')) && childrenOf(expression).every(isSpellable);

/** Translates one cell's formula into text. Each argument stands as a name that holds its own converted text. */
export class CellConverter implements Translator {
  isXlRisk = false;
  readonly assumed = new Set<string>();
  private readonly written = new Map<Expression, Text>();
  private outputName?: Expression;

  constructor(
    readonly snapshot: Snapshot,
    private readonly cell: RiskCell,
    private readonly record: ConversionRecord,
    private readonly hasSimulations: boolean,
  ) {}

  /** Throws a `NoEquivalent`. */
  convert(): string {
    const { array } = this.cell.content;
    if (array && !array.dynamic)
      this.refuse('It is an array formula entered with Ctrl+Shift+Enter. Enter it as an ordinary formula first.');
    if (!array && intersectsRange(this.cell, this.snapshot)) {
      this.refuse('It reads one cell of a range, as old-style formulas do. Refer to that cell.');
    }
    let formula = this.write(this.cell.text);
    if (this.outputName) {
      formula = writeExpression(
        call('DFA.OUTPUT', { kind: 'name', name: withoutAddedZero(formula) }, this.outputName),
        false,
      );
    }
    return formula.length > LONGEST_FORMULA
      ? this.refuse('Its equivalent would be longer than Excel allows.')
      : formula;
  }

  private write(text: Text): string {
    const only = onlyPartOf(text);
    return writeText(text, (each) =>
      isRiskCall(each, this.snapshot) ? this.translate(each, each !== only) : undefined,
    );
  }

  private read(text: Text): Expression {
    const [only, fixed] = [onlyPartOf(text), literalIn(text)];
    if (isCall(only) && propertyNamed(only.name))
      return { kind: 'call', name: only.name, args: this.readAll(only), ordinal: 0 };
    const name = fixed === undefined ? this.write(text).trim() : '';
    const expression: Expression =
      fixed !== undefined ? literal(fixed) : name === '' ? { kind: 'omitted' } : { kind: 'name', name };
    this.written.set(expression, text);
    return expression;
  }

  private readAll({ args }: WrittenCall): Expression[] {
    const read = args.map((arg) => this.read(arg));
    return read.length === 1 && !given(read[0]) ? [] : read;
  }

  private translate(written: WrittenCall, isOperand: boolean): string {
    const name = written.head.replace(/^.*[.!@]/, '');
    const refusing = { refuse: this.refuse };
    if (written.name === 'RISKOUTPUT') {
      const [own, range, position] = readRiskCall(RISK_OUTPUT, this.readAll(written), refusing).args.map(given);
      const inRange = range && position ? call('CONCATENATE', range, ' ', position) : range;
      this.outputName = (valueOf(own) === '' ? undefined : own) ?? inRange ?? { kind: 'omitted' };
      return '0';
    }
    const translation = TRANSLATIONS.get(written.name) ?? this.refuse(`${name} has no DFA equivalent.`);
    const riskCall = readRiskCall(translation, this.readAll(written), refusing);
    const sim = riskCall.args[translation.parameters.indexOf('[sim]')];
    if (sim && this.hasSimulations) this.refuse('No DFA statistic reads a given simulation of a table.');
    this.isXlRisk = isXlRiskCall(this.snapshot, this.cell.content.formula!, written.isLinked);
    const translated = translation.translate(riskCall, this);
    return isSpellable(translated)
      ? writeExpression(translated, isOperand)
      : this.refuse(`This ${name} has no DFA equivalent.`);
  }

  argument(expression: Expression): Expression {
    return expression;
  }

  private shown(argument: Expression): unknown {
    return shownIn(this.written.get(argument), this.snapshot, this.cell.address.sheet);
  }

  numberIn(argument: Expression): number | undefined {
    const percent =
      argument.kind === 'name' && /^[\d.]+%$/.test(argument.name) ? parseFloat(argument.name) / 100 : undefined;
    const shown = percent ?? this.shown(argument);
    return typeof shown === 'number' ? shown : undefined;
  }

  source(expression: Expression): Expression {
    const name = this.shown(expression);
    if (name === undefined) this.refuse('Its source is a calculation, which may be a name. Refer to one cell.');
    if (typeof name !== 'string' || (expression.kind !== 'value' && !isRiskName(this.snapshot, name)))
      return expression;
    const cell = cellNamed(this.snapshot, name);
    return typeof cell === 'string' ? this.refuse(cell) : { kind: 'name', name: referenceTo(cell) };
  }

  correlated(entries: Expression, position: Expression, instance: Expression | undefined): Expression {
    const { sheet } = this.cell.address;
    const matrix =
      rangeIn(this.written.get(entries), this.snapshot, sheet) ??
      this.refuse('Its correlation matrix is not a plain range or name.');
    const source = instance && cellIn(this.written.get(instance), this.snapshot, sheet);
    const group = instance ? this.shown(instance) : '';
    if (group === undefined || (source && cellAt(this.snapshot, source)?.formula !== undefined)) {
      this.refuse('The instance of its RiskCorrmat is calculated. Enter it as a number or text.');
    }
    return call('INDEX', { kind: 'name', name: this.record.copulaOf(matrix, String(group ?? '').trim()) }, 1, position);
  }

  seeded(): never {
    return this.refuse(
      'RiskSeed has no DFA equivalent. Every draw has a stream of its own already, so it can be removed.',
    );
  }

  assume(reading: string): void {
    this.assumed.add(reading);
  }

  refuse(message: string): never {
    throw new NoEquivalent(message);
  }
}
