import { inLayer } from '../../../actuarial/reinsurance/arithmetic';
import { foldOver, type Source } from '../../../actuarial/reinsurance/cede';
import type { Column } from '../../../ir/column';
import type { Numeric } from '../../../ir/graph';
import { streamKeys, uniformAt } from '../../../numerics/streams';
import { fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import {
  type Cell,
  cellsOf,
  isBlankCell,
  isLeftOut,
  NOT_NEGATIVE,
  numberIn,
  onlyCell,
  quoted,
  type Range,
  refuseBlank,
  refuseCell,
  textIn,
} from './cells';
import { folded, folding, guarded } from './folding';
import { fromEventTable, fromFamily, fromList, fromYearTable, type Occurrences, type Request } from './occurrences';

interface SourceForm {
  readonly kind: Source<Numeric>['kind'];
  /** What follows the word, and the least and most arguments that it takes after the lines. */
  readonly takes: string;
  readonly counts: readonly [number, number];
  readonly options: readonly string[];
  readonly isOneLine?: boolean;
  read(request: Request): Occurrences;
}

const TERMS = ['scale', 'deductible', 'limit'];
const BY_FAMILY = {
  takes: 'a line, a count, a family and its parameters',
  counts: [3, Infinity],
  options: [...TERMS, 'stream'],
  isOneLine: true,
  read: fromFamily,
} as const;

const FORMS: Readonly<Record<string, SourceForm>> = {
  annual: {
    kind: 'annual',
    takes: 'lines and an amount for each',
    counts: [1, 1],
    options: ['scale'],
    read: (request) => fromList(request, 1),
  },
  claims: { kind: 'claims', ...BY_FAMILY },
  events: { kind: 'events', ...BY_FAMILY },
  'listed claims': {
    kind: 'claims',
    takes: 'a line and its losses',
    counts: [1, 1],
    options: TERMS,
    isOneLine: true,
    read: fromList,
  },
  'listed events': { kind: 'events', takes: 'lines and their losses', counts: [1, 1], options: TERMS, read: fromList },
  'event table': {
    kind: 'events',
    takes: 'lines, rates, mean losses, and perhaps sds and exposures',
    counts: [2, 4],
    options: [...TERMS, 'stream', 'frequency'],
    read: fromEventTable,
  },
  'year table': {
    kind: 'events',
    takes: "lines, the number of years, each event's year and its losses",
    counts: [3, 3],
    options: [...TERMS, 'stream', 'year'],
    read: fromYearTable,
  },
};
const WORDS = Object.keys(FORMS);
const OPTIONS = [...new Set(Object.values(FORMS).flatMap(({ options }) => options))];

interface Written {
  readonly word: string;
  readonly lines: Range;
  readonly args: Range[];
  readonly options: Map<string, Cell>;
}

/** Cuts the arguments at each word that starts a source. A line or an option's value is never taken for a word. */
function split(ranges: readonly Range[]): Written[] {
  const sources: Written[] = [];
  for (let i = 0; i < ranges.length; i++) {
    const { values } = ranges[i];
    const word = values.length === 1 && typeof values[0] === 'string' ? textIn(onlyCell(ranges[i], 'word')) : '';
    const following = (): Range => ranges[++i] ?? fail('#VALUE!', `An argument is missing after "${word}".`);
    const source = sources.at(-1);
    if (WORDS.includes(word)) sources.push({ word, lines: following(), args: [], options: new Map() });
    else if (!source) fail('#VALUE!', `The losses must start with one of ${quoted(WORDS)}.`);
    else if (!OPTIONS.includes(word)) source.args.push(ranges[i]);
    else if (FORMS[source.word].options.includes(word) && !source.options.has(word))
      source.options.set(word, onlyCell(following(), word));
    else
      fail(
        '#VALUE!',
        `"${source.word}" may be followed by ${quoted(FORMS[source.word].options)}, each once, but here has "${word}".`,
      );
  }
  return sources;
}

/** How many lines the arguments name, however faulty they are. */
export function countLines(ranges: readonly Range[]): number {
  const textOf = (term: unknown): string => (typeof term === 'string' ? term.trim().toLowerCase() : '');
  const named = ranges.filter((_, i) => i === 1 || WORDS.includes(textOf(ranges[i - 1]?.values[0])));
  return new Set(named.flatMap(({ values }) => values.map(textOf))).size;
}

function readLines({ word, lines }: Written): string[] {
  const cells = cellsOf(lines, 'name of a line');
  if (FORMS[word].isOneLine && cells.length > 1)
    refuseCell(cells[1], `is one too many: "${word}" takes ${FORMS[word].takes}.`);
  const names = cells.map((cell) => textIn(cell) || refuseBlank(cell));
  names.forEach((name, i) => {
    if (/[,;]/.test(name) || names.indexOf(name) < i)
      refuseCell(cells[i], 'must be new, and have no comma or semicolon. Rename it.');
  });
  return names;
}

/** In Excel a draw is a plain number, which seeds the year's claims; in a run it names the streams of theirs. */
function foldOf(context: FormulaContext, occurrences: Occurrences, lines: number, u: Column): Source<Numeric>['fold'] {
  const { columns: c } = context;
  const [{ recipe }, source] = [u, c.sourceOf(u)];
  const count = occurrences.isListed ? occurrences.count : folded(c.claimCount(occurrences.count));
  if (typeof count !== 'number' && count.recipe.kind === 'fault') fail(count.recipe.error);
  return (step) => {
    let draws = 0;
    if (source !== undefined && !occurrences.isListed) {
      const losses = occurrences.lossesAt(c.earlier(1), () => c.uniform(`${source}|claim ${draws++}`, true));
      const { sums, maxima } = step(losses, (amount) => c.earlier(amount));
      return c.compounds(count, sums, maxima);
    }
    const key = streamKeys(recipe.kind === 'constant' ? recipe.value : 0)('claims');
    const lossesAt = (index: number): Numeric[] => occurrences.lossesAt(index, () => uniformAt(key, draws++));
    return foldOver(folding(c), step, { count: count as number, lines, lossesAt });
  };
}

function readSource(context: FormulaContext, written: Written): Source<Numeric> | undefined {
  const { columns: c } = context;
  const a = folding(c);
  const { word, args, options } = written;
  const { kind, takes, counts, read } = FORMS[word];
  if (args.length < counts[0] || !args.slice(counts[1]).every(isLeftOut)) fail('#VALUE!', `"${word}" takes ${takes}.`);
  const lines = readLines(written);
  const option = (name: string): Cell | undefined =>
    options.has(name) && !isBlankCell(options.get(name)!) ? options.get(name) : undefined;
  const stream = option('stream');
  const u = FORMS[word].options.includes('stream')
    ? context.uniform(stream && `LOSS STREAM ${textIn(stream)}`)
    : c.of(0.5);
  if (u === c.unknown) return undefined;
  if (u.perClaim) context.refuse('A year of losses cannot be the claim of a compound sum.');
  const gross = read({ context, lines: lines.length, args, option, u: folded(u) });
  const [scale = 1, retention, limit] = TERMS.map(
    (name) => option(name) && numberIn(context, option(name)!, NOT_NEGATIVE),
  );
  const lossesAt: Occurrences['lossesAt'] = (index, uniform) =>
    gross.lossesAt(index, uniform).map((loss) => inLayer(a, a.multiply(loss, scale), { retention, limit }));
  const count = gross.isListed ? gross.count : guarded(c, gross.count, [scale, retention, limit]);
  return { kind, lines, fold: foldOf(context, { ...gross, count, lossesAt }, lines.length, u) };
}

/** The sources of loss that a list of arguments describes, or `undefined` where no draw can be made yet. */
export function readSources(context: FormulaContext, ranges: readonly Range[]): Source<Numeric>[] | undefined {
  const sources = split(ranges).map((written) => readSource(context, written));
  return sources.every((source) => source !== undefined) ? sources : undefined;
}
