import type { Expression } from '../../../formula/expression';
import { hasAtRiskSettings, xlRiskSheet } from '../../../workbook/riskSettings';
import type { Snapshot } from '../../../workbook/snapshot';

/** Properties that label, report or collect, and change no trial. A static value counts only beside RiskLock. */
const LABELS = [
  'RiskName',
  'RiskStatic',
  'RiskUnits',
  'RiskCategory',
  'RiskIsDate',
  'RiskIsDiscrete',
  'RiskSixSigma',
  'RiskConvergence',
  'RiskCollect',
  'RiskFit',
  'RiskLibrary',
] as const;

/** With the least and the most arguments of each. */
const MODIFIERS = {
  RiskTruncate: [0, 2],
  RiskTruncate2: [0, 2],
  RiskTruncateP: [0, 2],
  RiskShift: [1, 1],
  RiskCorrmat: [2, 3],
  RiskLock: [0, 0],
  RiskSeed: [1, 2],
  RiskCopula: [0, 3],
  RiskIndepC: [0, 1],
  RiskDepC: [0, 2],
} as const;

export type Property = (typeof LABELS)[number] | keyof typeof MODIFIERS;

export const PROPERTIES = [...LABELS, ...Object.keys(MODIFIERS)] as Property[];

export const propertyNamed = (name: string): Property | undefined =>
  PROPERTIES.find((each) => each.toUpperCase() === name);

/** What a `Risk*` call is translated for: a run, or a conversion of the workbook. */
export interface Translator {
  readonly snapshot: Snapshot;
  readonly isXlRisk: boolean;
  /** An argument as a translation may use it, more than once if need be, and still mean one value. */
  argument(expression: Expression, isList?: boolean): Expression;
  /** The number that an argument stands for now, if that can be told. */
  numberIn(argument: Expression): number | undefined;
  /** The cell or expression that a statistic is of, which may be given by the name of an input or output. */
  source(expression: Expression): Expression;
  /** The cumulative probability of a correlated input. */
  correlated(matrix: Expression, position: Expression, instance: Expression | undefined): Expression;
  /** The cumulative probability of an input with a seed of its own. */
  seeded(seed: readonly Expression[]): Expression;
  /** Says how a convention is read that the vendor's documents did not settle. */
  assume(reading: string): void;
  refuse(message: string): never;
}

export interface RiskCall {
  readonly name: string;
  /** Without the properties, or any empty arguments at the end. */
  readonly args: readonly Expression[];
  readonly properties: ReadonlyMap<Property, readonly Expression[]>;
}

/** A `Risk*` function as a formula of our own functions. */
export interface Translation {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Those that may be left out are in brackets. */
  readonly parameters: readonly string[];
  /** The properties, other than labels, that it honours. */
  readonly honours?: readonly Property[];
  translate(call: RiskCall, translator: Translator): Expression;
}

/** Parts a call's arguments from its properties. Anything that would have to be ignored is refused. */
export function readRiskCall(
  { name, parameters, honours = [] }: Omit<Translation, 'translate'>,
  written: readonly Expression[],
  { refuse }: Pick<Translator, 'refuse'>,
): RiskCall {
  const args: Expression[] = [];
  const properties = new Map<Property, readonly Expression[]>();
  for (const arg of written) {
    const property = arg.kind === 'call' ? propertyNamed(arg.name) : undefined;
    if (arg.kind !== 'call' || !property) {
      args.push(arg);
      continue;
    }
    if (property in MODIFIERS) {
      const [least, most] = MODIFIERS[property as keyof typeof MODIFIERS];
      const cure = /Copula|C$/.test(property)
        ? 'Use RiskCorrmat or DFA.COPULA instead.'
        : 'Rewrite the formula without it.';
      if (!honours.includes(property)) refuse(`${property} is not supported in ${name}. ${cure}`);
      if (arg.args.length < least || arg.args.length > most) refuse(`${property} has the wrong number of arguments.`);
    }
    if (properties.has(property)) refuse(`${name} has ${property} twice. Remove one.`);
    properties.set(property, arg.args);
  }
  while (args.at(-1)?.kind === 'omitted') args.pop();
  const isMissing = parameters.some(
    (parameter, i) => !parameter.startsWith('[') && (args[i]?.kind ?? 'omitted') === 'omitted',
  );
  if (isMissing || args.length > parameters.length) {
    refuse(
      `It has the wrong arguments for ${name}(${parameters.join(', ')}). Only properties, such as RiskName, may follow these.`,
    );
  }
  return { name, args, properties };
}

/** XLRisk's functions have @RISK's names, but a file stores them as links, and XLRisk adds a sheet of its own name. */
export function isXlRiskCall(snapshot: Snapshot, formula: string, isLinked: boolean): boolean {
  if (/_xll\.Risk/i.test(formula)) return false;
  return (
    /XLRisk\.xla/i.test(formula) || xlRiskSheet(snapshot) !== undefined || (isLinked && !hasAtRiskSettings(snapshot))
  );
}
