import { type CellEdit, editSnapshot } from '../workbook/editSnapshot';
import type { Cell, Snapshot } from '../workbook/snapshot';
import { isError } from '../workbook/value';
import { type Changes, type Content, latestOf, type Setting, settingEdit, settingsOf } from './changes';
import { SharedGraph, Version } from './lower/lowering';
import { SavedCheck } from './savedCheck';
import { Book, type FormulaCell, type Place } from './survey/book';
import type { CellSet } from './survey/cellSet';
import { Dependencies } from './survey/dependencies';
import { differences, haveSameOutline, sameFormula } from './survey/differences';

/** What stays the same from a model to those that `with` makes of it. */
interface Origin {
  /** The workbook as it was saved, before any change. */
  readonly saved: SavedCheck;
  readonly graph: SharedGraph;
}

/** Whether a spill from `cell` could run into the place. */
const couldReach = (cell: FormulaCell, { sheetIndex, row, column }: Place): boolean =>
  cell.sheetIndex === sheetIndex && cell.row <= row && cell.column <= column;

const isBlank = (cell: Cell | undefined): boolean => cell?.formula === undefined && (cell?.value ?? null) === null;

/**
 * A compiled workbook. It has no seed and no trials, and never changes: `with` gives another. Each formula is lowered to
 * columns when a run first needs it, and stays so for later runs, of this model and of any that no change tells apart there.
 */
export class Model {
  /** Use `compile`. */
  constructor(
    readonly book: Book,
    readonly dependencies: Dependencies,
    /** The changes laid over the saved workbook. */
    readonly settings: readonly Setting<Content>[],
    /** By the `id` of each formula. */
    readonly versions: readonly Version[],
    readonly origin: Origin,
  ) {}

  /** The workbook with the changes in it. */
  get snapshot(): Snapshot {
    return this.book.snapshot;
  }

  /**
   * The model with other contents in some cells. The formulas that follow from them are calculated, since their saved
   * values no longer hold. Throws a `UsageError` for a change that cannot be made.
   */
  with(changes: Changes): Model {
    const { book } = this;
    const added = settingsOf(book, changes);
    if (added.length === 0) return this;
    const [edits, settings] = [added.map(settingEdit), latestOf([...this.settings, ...added])];
    const isNumberForConstant = ({ address, value }: Setting<Content>): boolean =>
      (typeof value === 'number' || typeof value === 'boolean') &&
      !book.ownerOf(address) &&
      !isBlank(book.contentOf(address));
    if (!added.every(isNumberForConstant)) return this.rebuilt(editSnapshot(this.snapshot, edits), settings);
    const changed = book.withNumbers(edits);
    const outdated = this.dependencies.followersOf(added.map(({ address }) => book.placeOf(address)));
    const dependencies = this.dependencies.outdating(changed, outdated);
    const reached = dependencies.withRoamers(outdated);
    const versions = this.versions.map((version, id) => (reached.has(book.formulas[id]) ? new Version() : version));
    return new Model(changed, dependencies, settings, versions, this.origin);
  }

  /** The model of the same workbook as it now stands, with its own saved values. It gives what `compile` would, sooner. */
  reread(snapshot: Snapshot): Model {
    const { book, dependencies, versions } = this.rebuilt(snapshot, []);
    return new Model(book, dependencies, [], versions, { saved: new SavedCheck(book), graph: this.origin.graph });
  }

  /** With some formulas' spills at other sizes. */
  withSpills(spills: readonly CellEdit[]): Model {
    return this.rebuilt(editSnapshot(this.snapshot, spills), this.settings);
  }

  /** Indexes another snapshot, and takes over the shape, survey and version of each formula that is as it was. */
  private rebuilt(snapshot: Snapshot, settings: readonly Setting<Content>[]): Model {
    const book = new Book(snapshot, this.book.shapes);
    const isKin = haveSameOutline(this.book, book);
    const twins = book.formulas.map((cell) => {
      const twin = isKin ? this.book.counterpartOf(cell) : undefined;
      if (!twin || !sameFormula(twin.content, cell.content)) return undefined;
      cell.shape = twin.shape;
      return twin;
    });
    const asSaved = Dependencies.of(book, ({ id }) => twins[id] && this.dependencies.surveys[twins[id].id]);
    const set = settings.map(({ address }) => book.placeOf(address));
    const unblocked = asSaved.spillers.filter(
      (cell) => isError(cell.content.value) && set.some((place) => couldReach(cell, place)),
    );
    const dependencies =
      set.length > 0 ? asSaved.outdating(book, asSaved.widened(asSaved.followersOf(set), unblocked)) : asSaved;
    const reached = isKin ? this.reachOfDifferences(book, dependencies) : undefined;
    const versions = book.formulas.map((cell) => {
      const twin = twins[cell.id];
      return twin && !reached!.has(cell) ? this.versions[twin.id] : new Version();
    });
    return new Model(book, dependencies, settings, versions, this.origin);
  }

  private reachOfDifferences(book: Book, dependencies: Dependencies): CellSet {
    const places = differences(this, { book, dependencies });
    const obstacles = places.filter(
      ({ sheetIndex, row, column }) =>
        isBlank(book.contentAt(sheetIndex, row, column)) !== isBlank(this.book.contentAt(sheetIndex, row, column)) ||
        !book.ownerAt(sheetIndex, row, column) !== !this.book.ownerAt(sheetIndex, row, column),
    );
    const hindered = dependencies.spillers.filter((cell) => obstacles.some((place) => couldReach(cell, place)));
    return dependencies.withRoamers(dependencies.widened(dependencies.followersOf(places), hindered));
  }
}

/** Reads a workbook's formulas, for `run`. The snapshot is kept, so it must not be changed afterwards. */
export function compile(snapshot: Snapshot): Model {
  const book = new Book(snapshot);
  const versions = book.formulas.map(() => new Version());
  return new Model(book, Dependencies.of(book), [], versions, {
    saved: new SavedCheck(book),
    graph: new SharedGraph(),
  });
}
