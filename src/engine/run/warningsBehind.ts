import { suggestionFor } from '../../functions/nearestName';
import { describeDoubtfulText } from '../../functions/numbersAsText';
import type { Area } from '../../functions/operand';
import { columnOf, contains, formatCell, type Position, rowOf } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { isError } from '../../workbook/value';
import { Calculator } from '../lower/calculator';
import type { Model } from '../model';
import { describeMismatch, SavedCheck } from '../savedCheck';
import type { Book, FormulaCell } from '../survey/book';
import { areasOf } from '../survey/surveyFormula';

/** With more such texts than this on a sheet, it is quicker to evaluate a formula than to look for them in its ranges. */
const MOST_SOUGHT = 100;

/** By sheet, the cells whose text may have been meant as a number. */
function doubtfulTexts({ outline: snapshot }: Book): Position[][] {
  return snapshot.sheets.map(({ name: sheet, cells }) => {
    const found: Position[] = [];
    for (const [key, { value }] of cells) {
      if (typeof value !== 'string') continue;
      const address = { sheet, row: rowOf(key), column: columnOf(key) };
      if (describeDoubtfulText(snapshot, value, address)) found.push(address);
    }
    return found;
  });
}

function warningsOfOutOfDate(book: Book, constants: readonly FormulaCell[]): string[] {
  const [first, ...more] = new SavedCheck(book).compare(constants).mismatches;
  if (!first) return [];
  const others = more.length > 0 ? ` ${formatCount(more.length)} more differ too.` : '';
  return [
    `${first.cell}: The run took its saved value, which seems out of date. ${describeMismatch(first)}${others} Recalculate and save the workbook.`,
  ];
}

/**
 * The constants that a run rests on are taken as they were saved. This warns of those that may mislead: one that is out
 * of date, one that passed over a number held as text, and one from a function that we cannot see into.
 */
export function warningsBehind(model: Model, cone: readonly FormulaCell[]): string[] {
  const { book, dependencies } = model;
  const { mayBeOutOfDate } = book.outline;
  const isSaved = (cell: FormulaCell): boolean => !dependencies.isCalculated(cell);
  if (!book.formulas.some(isSaved)) return [];
  const texts = doubtfulTexts(book);
  const hasTexts = texts.some((found) => found.length > 0);
  if (!mayBeOutOfDate && !hasTexts && !dependencies.surveys.some((survey) => survey.foreignFunction)) return [];

  const holdsText = (area: Area): boolean =>
    texts[area.sheet].length > MOST_SOUGHT || texts[area.sheet].some((position) => contains(area, position));
  const calculator = new Calculator(book);
  const constants = dependencies.links.upstream(cone).list().filter(isSaved);
  const warnings = constants.flatMap((cell) => {
    const survey = dependencies.surveys[cell.id];
    const { foreignFunction, reachesOut } = survey;
    if (foreignFunction) {
      return `${cell.label}: It calls ${foreignFunction}, which cannot be run here, so its saved value serves in every trial. If that function is random, use a DFA function in its place.`;
    }
    const readsText = hasTexts && (reachesOut || areasOf(survey, cell).some(holdsText));
    return readsText ? [...(calculator.evaluate(cell).warnings ?? [])] : [];
  });
  return mayBeOutOfDate ? [...warningsOfOutOfDate(book, constants), ...warnings] : warnings;
}

export const warningsOfSettings = ({ book }: Model): string[] =>
  book.outline.roundsAsDisplayed
    ? [
        'The workbook has "Set precision as displayed" on, so Excel rounds each cell to its number format, but the trials keep every digit. Turn that option off, and use ROUND where rounding is meant.',
      ]
    : [];

/** Of the formulas that Excel could not calculate either, for a function that is nearly one that exists. */
export const warningsOfMisspelt = ({ dependencies }: Model): string[] =>
  dependencies
    .where(
      ({ foreignFunction }, { content: { value } }) =>
        foreignFunction !== undefined && (value === undefined || (isError(value) && value.error === '#NAME?')),
    )
    .flatMap(({ id, label }) => {
      const name = dependencies.surveys[id].foreignFunction!;
      return suggestionFor(name) ? `${label}: There is no function ${name}.${suggestionFor(name)}` : [];
    });

/** A copula joins nothing until draws take its cells as their u. */
export const warningsOfCopulas = ({ dependencies }: Model, outputs: readonly { readonly cell: string }[]): string[] =>
  dependencies
    .where(
      ({ draws }, cell) =>
        draws && /^[\w.]*DFA[._]COPULA\(/i.test(cell.content.formula ?? '') && !dependencies.links.isRead(cell),
    )
    .filter(({ label }) => !outputs.some(({ cell }) => cell === label))
    .map(
      ({ label }) =>
        `${label}: No formula reads this copula, so it has no effect. Give its cells to draws as their u, or to DFA.RESAMPLE.`,
    );

/** Of changes that may not have been meant. */
export function warningsOfChanges({ book, dependencies, settings }: Model, cone: readonly FormulaCell[]): string[] {
  if (settings.length === 0) return [];
  const { links } = dependencies;
  const used = links.upstream(cone);
  const places = settings.map(({ address }) => book.placeOf(address));
  const read = links.placesReadBy(used.list(), places);
  return settings.flatMap(({ address }, i) =>
    read[i] || used.has(book.ownerOf(address))
      ? []
      : `${formatCell(address)}: It was set, but no output or statistic depends on it. Check the address.`,
  );
}

/** Of the saved formulas that values have taken the place of. */
export const warningsOfOverwritten = ({ book, settings, origin }: Model): string[] =>
  settings
    .filter(({ address }) => origin.saved.book.contentOf(address)?.formula !== undefined && !book.ownerOf(address))
    .map(({ address }) => `${formatCell(address)}: Its formula was replaced by the value set.`);
