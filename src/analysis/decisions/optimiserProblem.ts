import { type DecisionTable, whyNoInput } from '../../engine/run/decisionTable';
import { figureAt, type StudyFigure } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { dot } from '../../numerics/dot';
import type { Goal, Limit } from '../../numerics/search/search';
import { type LinearRule, Space, type Variable } from '../../numerics/search/space';
import { formatCell } from '../../workbook/address';
import { OPTIMISER_HEADINGS } from '../../workbook/decisionTables';
import { LIMITS } from '../../workbook/limits';
import { WorkbookError } from '../../workbook/problem';
import { isFound } from './findings';
import { inputAt, settingsOf, type StudyInput } from './subjects';

const ROLES = ['vary', 'maximise', 'minimise', 'keep'] as const;
/** A limit allows for this much rounding, relative to its size. */
const ROUNDING = 1e-9;

export type Role = (typeof ROLES)[number];

export interface Aim {
  readonly figure: StudyFigure;
  readonly role: Exclude<Role, 'vary'>;
  readonly min?: number;
  readonly max?: number;
  /** Its row's first cell, for a message. */
  readonly cell: string;
}

export interface OptimiserProblem {
  readonly choices: readonly (StudyInput & Variable)[];
  readonly aims: readonly Aim[];
}

export function readProblem(study: Study, table: DecisionTable): OptimiserProblem {
  const [roleColumn, ...columns] = OPTIMISER_HEADINGS.map((heading) => table.columnOf(heading));
  if (roleColumn === undefined)
    table.refuse(0, 0, `After Today, the headings must be ${OPTIMISER_HEADINGS.join(', ')}.`);
  for (const [column, heading] of table.headings) {
    if (column !== roleColumn && !columns.includes(column))
      table.refuse(0, column, `"${heading}" is none of ${OPTIMISER_HEADINGS.join(', ')}. Leave it out of the table.`);
  }
  const [choices, aims]: [(StudyInput & Variable)[], Aim[]] = [[], []];
  for (const { row, label, target } of table.rows) {
    const refuse = (message: string): never => table.refuse(row, roleColumn, message);
    const word = String(table.valueAt(row, roleColumn)).trim().toLowerCase().replace(/ize$/, 'ise');
    const role = ROLES.find((each) => each === word) ?? refuse(`The role must be one of: ${ROLES.join(', ')}.`);
    const [min, max, step] = columns.map((column) => {
      const value = column === undefined ? null : table.valueAt(row, column);
      if (value !== null && typeof value !== 'number') table.refuse(row, column!, 'It must be a number, or empty.');
      return value ?? undefined;
    });
    const cell = formatCell(target);
    const fault = whyNoInput(study.model.book, target);
    if (role !== 'vary') {
      if (role === 'keep' && min === undefined && max === undefined) refuse('A figure to keep needs a Min or a Max.');
      if (min! > max!) refuse('Its Min is above its Max.');
      const figure = figureAt(study.model, target, label);
      aims.push({ figure, role, min, max, cell: formatCell(table.addressAt(row, roleColumn)) });
    } else if (fault) refuse(fault);
    else if (min === undefined || max === undefined || min >= max) refuse('An input needs a Min, and a greater Max.');
    else if (step! <= 0 || step! > max - min) refuse('Its Step must be above 0, and at most from Min to Max.');
    else if (choices.some(({ subject }) => subject.source === cell)) refuse(`${cell} is varied twice. Keep one row.`);
    else choices.push({ ...inputAt(study, target, label), min, max, step });
  }
  const objectives = aims.filter(({ role }) => role !== 'keep').length;
  if (choices.length < 1 || choices.length > LIMITS.optimiserInputs)
    table.refuse(0, roleColumn, `From 1 to ${LIMITS.optimiserInputs} rows must have the role "vary".`);
  if (objectives < 1 || objectives > 2)
    table.refuse(0, roleColumn, 'One row must be to maximise or minimise; or two, reward then risk, for a frontier.');
  return { choices, aims };
}

export function limitsOf({ aims }: OptimiserProblem): Limit[] {
  return aims.flatMap(({ min, max }, figure) => {
    if (min === undefined && max === undefined) return [];
    const slack = ROUNDING * (Math.max(Math.abs(min ?? 0), Math.abs(max ?? 0)) || 1e-3);
    return { figure, min: (min ?? -Infinity) - slack, max: (max ?? Infinity) + slack };
  });
}

/** The reward, and then the risk if there is one. */
export const goalsOf = ({ aims }: OptimiserProblem, limits: readonly Limit[]): Goal[] =>
  aims.flatMap(({ role }, figure) => (role === 'keep' ? [] : { figure, sign: role === 'minimise' ? 1 : -1, limits }));

/**
 * The limits on figures that need no trials and are linear in the inputs, such as a sum of weights, by their figure.
 * The search can then keep to them exactly, and never runs the model outside them.
 */
export async function linearRulesOf(
  study: Study,
  { choices, aims }: OptimiserProblem,
): Promise<Map<number, LinearRule>> {
  const exact = aims.filter(({ figure, min, max }) => (min ?? max) !== undefined && !study.isSimulated(figure));
  const space = new Space(choices.map(({ min, max }) => ({ min, max })));
  const middle = choices.map(() => 0.5);
  const checks = [0.618, 0.271, 0.883].map((turn) => choices.map((_, i) => ((i + 1) * turn) % 1));
  const places = [middle, ...middle.map((_, i) => middle.with(i, 1)), middle.map(() => 0), ...checks];
  const variants = exact.length > 0 ? places.map((place) => settingsOf(choices, space.valuesAt(place))) : [];
  const wanted = { figures: exact.map(({ figure }) => figure), isBare: true };
  const found = await study.measure(variants, wanted, 'Reading the limits');
  const rules = new Map<number, LinearRule>();
  exact.forEach((aim, figure) => {
    const values = found.map(({ findings }) => (isFound(findings[figure]) ? findings[figure].value : NaN));
    const weights = choices.map((_, i) => 2 * (values[i + 1] - values[0]));
    const offset = values[0] - dot(weights, middle);
    const rounding = 1e-12 * Math.max(...values.map(Math.abs));
    if (places.every((place, i) => Math.abs(offset + dot(weights, place) - values[i]) <= rounding))
      rules.set(aims.indexOf(aim), {
        weights,
        min: (aim.min ?? -Infinity) - offset,
        max: (aim.max ?? Infinity) - offset,
      });
  });
  const pinned = aims.find(({ min, max }, figure) => min !== undefined && min === max && !rules.has(figure));
  if (pinned && choices.some(({ step }) => step === undefined)) {
    const message = 'Only a sum, or another linear rule among the inputs, can be kept exactly. Set Min and Max apart.';
    throw new WorkbookError([{ kind: 'input', cell: pinned.cell, message }]);
  }
  return rules;
}
