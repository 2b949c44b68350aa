import { cellError, isError, type Value } from '../workbook/value';
import { type Column, constantOf } from './column';
import type { Columns } from './columns';
import type { Numeric } from './graph';

/** The type of a trial's value. A failed trial is an error, whatever its tag. */
export const Tag = { number: 0, text: 1, logical: 2, blank: 3 } as const;
export type Tag = (typeof Tag)[keyof typeof Tag];

/** A value that differs from trial to trial. */
export class Varying {
  constructor(
    /** The number; 1 or 0 for a logical; 0 for a blank; for text, its index among the texts. */
    readonly number: Column,
    readonly tag: Column,
    /** The tags that can occur. */
    readonly tags: readonly Tag[],
    /** The texts that can occur, if they are known before the run. */
    readonly texts: readonly string[] | undefined,
  ) {}

  can(tag: Tag): boolean {
    return this.tags.includes(tag);
  }

  /** Whether every trial that does not fail has this tag, or the other. */
  isAlways(tag: Tag, other = tag): boolean {
    const { tags } = this;
    for (let i = 0; i < tags.length; i++) if (tags[i] !== tag && tags[i] !== other) return false;
    return true;
  }
}

/** One element of a calculation: fixed, or varying. */
export type Term = Value | Varying;

export const isVarying = (term: unknown): term is Varying => term instanceof Varying;

/** Whether it is a number in every trial in which it does not fail. */
export const isNumeric = (term: unknown): term is number | Varying =>
  typeof term === 'number' || (term instanceof Varying && term.tags.length === 1 && term.tags[0] === Tag.number);

export const numericOf = (term: number | Varying): Numeric => (typeof term === 'number' ? term : term.number);

const ONLY: readonly (readonly Tag[])[] = Object.values(Tag).map((tag) => [tag]);
const NO_TEXTS: readonly string[] = [];

export function tagOf(value: Value): Tag {
  if (typeof value === 'string') return Tag.text;
  return typeof value === 'boolean' ? Tag.logical : value === null ? Tag.blank : Tag.number;
}

/** The value that a number and its tag stand for. */
export function decode(number: number, tag: number, texts: readonly string[]): Value {
  if (tag === Tag.number) return number + 0;
  return tag === Tag.text ? texts[number] : tag === Tag.logical ? number !== 0 : null;
}

/** Any term as columns, a fixed one too. */
export function asVarying(columns: Columns, term: Term): Varying {
  if (isVarying(term)) return term;
  if (isError(term)) return new Varying(columns.fault(term), columns.of(Tag.number), [], []);
  const isText = typeof term === 'string';
  const number = columns.of(isText ? columns.textId(term) : Number(term));
  return new Varying(number, columns.of(tagOf(term)), ONLY[tagOf(term)], isText ? [term] : NO_TEXTS);
}

/** Back to a plain value, if the columns turned out to be constant. */
function settle(columns: Columns, term: Varying): Term {
  if (term.number.recipe.kind === 'fault') return term.number.recipe.error;
  const number = constantOf(term.number);
  const tag = constantOf(term.tag);
  return number === undefined || tag === undefined ? term : decode(number, tag, columns.texts);
}

function termOfTag(columns: Columns, x: Numeric, tag: Tag): Term {
  const number = columns.of(x);
  const term = new Varying(number, tag === Tag.number ? columns.zero : columns.of(tag), ONLY[tag], NO_TEXTS);
  return number.low < number.high ? term : settle(columns, term);
}

export const numberTerm = (columns: Columns, x: Numeric): Term => termOfTag(columns, x, Tag.number);
/** From a column of 1 and 0. */
export const logicalTerm = (columns: Columns, x: Numeric): Term => termOfTag(columns, x, Tag.logical);

/** 1 in the trials that have the tag and did not fail, and 0 in the others. It never fails. */
export function hasTag(columns: Columns, term: Term, tag: Tag): Column {
  const varying = asVarying(columns, term);
  if (!varying.can(tag)) return columns.of(0);
  return columns.select(columns.failed(varying.number), 0, varying.isAlways(tag) ? 1 : columns.same(varying.tag, tag));
}

/** What a term can be, when it is always one of `choices`. */
export function unionOf(choices: readonly Varying[]): Pick<Varying, 'tags' | 'texts'> {
  const known = choices.every((choice) => choice.texts);
  return {
    tags: [...new Set(choices.flatMap((choice) => choice.tags))],
    texts: known ? [...new Set(choices.flatMap((choice) => choice.texts!))] : undefined,
  };
}

function merge(columns: Columns, terms: readonly Term[], combine: (choices: Column[]) => Column): Term {
  const choices = terms.map((term) => asVarying(columns, term));
  const { tags, texts } = unionOf(choices);
  const tag = tags.length > 1 ? combine(choices.map((choice) => choice.tag)) : columns.of(tags[0] ?? Tag.number);
  return settle(columns, new Varying(combine(choices.map((choice) => choice.number)), tag, tags, texts));
}

export function selectTerm(columns: Columns, condition: Column, a: Term, b: Term): Term {
  const fixed = constantOf(condition);
  if (fixed !== undefined) return fixed !== 0 ? a : b;
  if (isNumeric(a) && isNumeric(b)) return numberTerm(columns, columns.select(condition, numericOf(a), numericOf(b)));
  return merge(columns, [a, b], ([x, y]) => columns.select(condition, x, y));
}

/** The choice at a whole `index` counted from 0, or `outside` where there is none. */
export function pickTerm(
  columns: Columns,
  index: Column,
  choices: readonly Term[],
  outside: Term = cellError('#REF!'),
): Term {
  const inside = columns.and(columns.below(-1, index), columns.below(index, choices.length));
  // Errors are set apart, so that a table of constants with a few errors in it is still read in one step.
  const errors = [...new Set(choices.filter(isError))];
  const filler = choices.find((choice) => !isError(choice)) ?? 0;
  const plain = choices.map((choice) => (isError(choice) ? filler : choice));
  let picked = merge(columns, plain, (each) => columns.pick(index, each));
  for (const error of errors) {
    const isHit = columns.pick(
      index,
      choices.map((choice) => Number(choice === error)),
    );
    picked = selectTerm(columns, isHit, error, picked);
  }
  return selectTerm(columns, inside, picked, outside);
}
