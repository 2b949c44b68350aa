import { DomainError } from '../../statistics/domainError';
import type { NumberLimits } from '../numberLimits';
import type { Distribution } from './distribution';

/** One number, or a list of them. */
export type ParameterValue = number | readonly number[];

export interface FamilyParameter<T extends ParameterValue = ParameterValue> extends NumberLimits {
  readonly name: string;
  readonly help: string;
  /** A typical value, which is a list if the parameter is one. The lists of one family are of one length. */
  readonly example: T;
  /** A fraction is cut. */
  readonly whole?: boolean;
}

type Values<P extends readonly FamilyParameter[]> = { -readonly [K in keyof P]: P[K]['example'] };

export interface Family<P extends readonly FamilyParameter[] = readonly FamilyParameter[]> {
  /** In lower case. Its draw is `DFA.` and the name in capitals. */
  readonly name: string;
  readonly title: string;
  /** Completes "A draw from …". */
  readonly description: string;
  readonly parameters: P;
  /** Each value must be within its own limits. Throws a `DomainError` if they do not fit together. */
  create(...values: Values<P>): Distribution;
  /** The parameters that give a mean and a coefficient of variation, both above 0. */
  fromMeanAndCv?(mean: number, cv: number): number[];
}

export const defineFamily = <const P extends readonly FamilyParameter[]>(family: Family<P>): Family =>
  family as unknown as Family;

type Limits = Pick<FamilyParameter, keyof NumberLimits | 'whole'>;

export function real(name: string, example: number, help: string, limits?: Limits): FamilyParameter<number> {
  return { name, example, help, ...limits };
}

export const positive = (name: string, example: number, help: string): FamilyParameter<number> =>
  real(name, example, help, { above: 0 });

export function list(name: string, example: readonly number[], help: string): FamilyParameter<readonly number[]> {
  return { name, example, help };
}

export const isList = (parameter: FamilyParameter): boolean => typeof parameter.example !== 'number';

export const SCALE = positive('scale', 1000, 'The scale, by which the whole variable is multiplied.');
export const MIN = real('min', 0, 'The least value.');
export const MAX = real('max', 100, 'The greatest value.');

export function requireThat(condition: boolean, message: string): void {
  if (!condition) throw new DomainError(message);
}

export function requireRange(min: number, max: number): void {
  if (min > max) throw new DomainError(`The min, ${min}, must not be above the max, ${max}.`);
}
