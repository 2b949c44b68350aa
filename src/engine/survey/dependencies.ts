import type { Shape } from '../../formula/shapes';
import { boundedCache } from '../../numerics/memo';
import { Calculator } from '../lower/calculator';
import { areasReadBy } from './areasReadBy';
import type { Book, FormulaCell, Place } from './book';
import type { CellSet } from './cellSet';
import { isUnanswered } from './isUnanswered';
import { Links } from './links';
import { type Survey, surveyFormula } from './surveyFormula';

/** The formulas for which a test of the survey holds. */
type Test = (survey: Survey, cell: FormulaCell) => boolean;

const MOST_REMEMBERED = 64;

/** Each shape is surveyed once a sheet. `known` gives the survey that a formula had in an earlier book. */
function surveysOf(book: Book, known: (cell: FormulaCell) => Survey | undefined): Survey[] {
  const shared = book.sheets.map(() => new Map<Shape, Survey>());
  return book.formulas.map((cell) => {
    const shape = book.shapeOf(cell);
    const onSheet = shared[cell.sheetIndex];
    const survey = known(cell) ?? onSheet.get(shape) ?? surveyFormula(book, cell);
    if (survey.isShared) onSheet.set(shape, survey);
    return survey;
  });
}

/** What follows from the draws and the statistics, along some links. */
class Followers {
  /** Those that differ from trial to trial. A statistic does not pass that on, nor a data table. */
  readonly random: CellSet;
  /** Those that hold a figure of the run, or follow from one. */
  readonly figures: CellSet;
  /** Those that hold a statistic, or follow from one. */
  readonly estimated: CellSet;

  constructor(
    { formulas }: Book,
    readonly links: Links,
  ) {
    const where = (test: Test): FormulaCell[] => formulas.filter((cell) => test(links.surveys[cell.id], cell));
    this.random = links.downstream(
      where(({ draws }) => draws),
      ({ summarises, isDataTable }) => summarises || isDataTable,
    );
    this.figures = links.downstream(where(({ holdsFigure }) => holdsFigure));
    this.estimated = links.downstream(where(({ summarises }) => summarises));
  }
}

/** What is known of a book whatever the numbers in its inputs. */
interface Structure {
  /** Along the links that the saved values show. */
  readonly asSaved: Followers;
  readonly inReadingOrder: readonly FormulaCell[];
  readonly spillers: readonly FormulaCell[];
  readonly roamers: readonly FormulaCell[];
  /** What the latest changes reached, by their cells. A drag or a sweep asks again and again. */
  readonly reaches: ReturnType<typeof boundedCache<CellSet>>;
}

/** Which of a book's formulas follow from which, and so which saved values a run can use. */
export class Dependencies {
  readonly surveys: readonly Survey[];
  /** Formulas that may fill more cells than they do now. */
  readonly spillers: readonly FormulaCell[];
  private now?: Followers;

  private constructor(
    private readonly book: Book,
    private readonly structure: Structure,
    /** Those whose saved value is out of date. */
    private readonly stale: CellSet,
    /** Those whose saved value is of no use to a run. All others are constants. */
    readonly live: CellSet,
  ) {
    this.surveys = structure.asSaved.links.surveys;
    this.spillers = structure.spillers;
  }

  static of(book: Book, known: (cell: FormulaCell) => Survey | undefined = () => undefined): Dependencies {
    const surveys = surveysOf(book, known);
    const inReadingOrder = book.formulas.toSorted(
      (a, b) => a.sheetIndex - b.sheetIndex || a.row - b.row || a.column - b.column,
    );
    const where = (test: Test): FormulaCell[] => inReadingOrder.filter((cell) => test(surveys[cell.id], cell));
    const saved = new Calculator(book);
    const traces = new Map(where(({ reachesOut }) => reachesOut).map((cell) => [cell, areasReadBy(saved, cell)]));
    const links = new Links(book, surveys, traces);
    const stale = links.downstream(
      where(({ draws, foreignFunction }, { content }) => !draws && !foreignFunction && isUnanswered(content)),
    );
    const live = links.downstream(
      where(
        ({ draws, holdsFigure, marksOutput, reachesOut }, cell) =>
          draws || holdsFigure || marksOutput || (reachesOut && !traces.get(cell)),
      ),
    );
    const structure = {
      asSaved: new Followers(book, links),
      inReadingOrder,
      spillers: where(({ maySpill }, { array }) => maySpill && array?.dynamic === true),
      roamers: where(({ reachesOut, looksAround }) => reachesOut || looksAround),
      reaches: boundedCache<CellSet>(MOST_REMEMBERED),
    };
    return new Dependencies(book, structure, stale, live.plus(stale));
  }

  get random(): CellSet {
    return this.followers.random;
  }

  get figures(): CellSet {
    return this.followers.figures;
  }

  get estimated(): CellSet {
    return this.followers.estimated;
  }

  get links(): Links {
    return this.followers.links;
  }

  /** Whether a run works it out, rather than take its saved value. */
  isCalculated(cell: FormulaCell): boolean {
    return this.live.has(cell) || cell.content.value === undefined;
  }

  /** Whether it holds a statistic or follows from one, if no change has pointed an OFFSET elsewhere. That is quick to tell. */
  wasEstimated(cell: FormulaCell): boolean {
    return this.structure.asSaved.estimated.has(cell);
  }

  /** Sheet by sheet, in reading order. */
  where(test: Test): FormulaCell[] {
    return this.structure.inReadingOrder.filter((cell) => test(this.surveys[cell.id], cell));
  }

  /** The formulas in some cells, those that read them, and all that follow. */
  followersOf(places: readonly Place[]): CellSet {
    const { asSaved, reaches } = this.structure;
    const key = places.map(({ sheetIndex, row, column }) => `${sheetIndex} ${row} ${column}`).join();
    return reaches(key, () => {
      const owners = places.flatMap(({ sheetIndex, row, column }) => this.book.ownerAt(sheetIndex, row, column) ?? []);
      return asSaved.links.downstream([...owners, ...asSaved.links.readersOf(places)]);
    });
  }

  /** These formulas, some more, and all that follow from those. */
  widened(cells: CellSet, more: readonly FormulaCell[]): CellSet {
    const added = more.filter((cell) => !cells.has(cell));
    return added.length === 0 ? cells : cells.plus(this.structure.asSaved.links.downstream(added));
  }

  /** The same for a book of the same formulas, in which the saved values of the `reached` ones are out of date. */
  outdating(book: Book, reached: CellSet): Dependencies {
    return new Dependencies(book, this.structure, this.stale.plus(reached), this.live.plus(reached));
  }

  /** All that may differ once the `reached` do. What a calculated OFFSET reads is known only in a run, so any change may reach it. */
  withRoamers(reached: CellSet): CellSet {
    return this.widened(
      reached,
      this.structure.roamers.filter((cell) => this.isCalculated(cell)),
    );
  }

  /** The formulas whose values an input may change. */
  movedBy(input: Place): CellSet {
    const roaming = this.structure.roamers.filter((cell) => this.surveys[cell.id].reachesOut && this.live.has(cell));
    return this.widened(this.followersOf([input]), roaming);
  }

  /** A changed input can point OFFSET or INDIRECT at other cells. */
  private get followers(): Followers {
    if (this.now) return this.now;
    const { asSaved } = this.structure;
    const { traces } = asSaved.links;
    const calculator = new Calculator(this.book, this.stale);
    const moved = [...traces].flatMap(([cell, before]) => {
      const areas = this.stale.has(cell) ? areasReadBy(calculator, cell) : undefined;
      return areas && JSON.stringify(areas) !== JSON.stringify(before) ? [[cell, areas] as const] : [];
    });
    if (moved.length === 0) return (this.now = asSaved);
    return (this.now = new Followers(this.book, new Links(this.book, this.surveys, new Map([...traces, ...moved]))));
  }
}
