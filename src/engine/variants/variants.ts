import { formatCell } from '../../workbook/address';
import type { Matrix } from '../../workbook/matrix';
import { cellAt } from '../../workbook/snapshot';
import { type CellEdit, editSnapshot, labelsOf, type Setting, settingEdit } from '../editSnapshot';
import type { Model } from '../model';
import { MOST_SPILL_ROUNDS, spillEdit, unsettledSpill } from '../spills';
import { Book, type FormulaCell } from '../survey/book';
import type { Dependencies } from '../survey/dependencies';
import { reachOf } from './reach';

/** What a model takes over from another, in place of working it out again. */
export interface Origin {
  readonly dependencies?: Dependencies;
  /** It is the base of `variants` with these inputs changed. */
  readonly variants?: Variants;
  readonly settings?: readonly Setting[];
  /** The formulas that those inputs reach. All others are the base's. */
  readonly reached?: ReadonlySet<FormulaCell>;
}

/**
 * One model under other values of its inputs. The variants share its recorder, and so its draws, and every column and
 * sample that their inputs do not change.
 */
export class Variants {
  private readonly known = new Map<string, Model>();

  constructor(
    readonly base: Model,
    private readonly create: (book: Book, origin: Origin) => Model,
  ) {}

  get models(): Model[] {
    return [...this.known.values()].filter((model) => model !== this.base);
  }

  forget(): void {
    this.known.clear();
  }

  /** What `read` finds in a variant. Of two settings of one cell, the later holds. */
  read<T>(given: readonly Setting[], simulation: number, read: (model: Model) => T): T {
    const { book, recorder } = this.base;
    const settings = [...new Map(given.map((setting) => [formatCell(setting.address), setting]))]
      .filter(([, { address, value }]) => value !== (cellAt(book.snapshot, address)?.value ?? null))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, setting]) => setting);
    const key = JSON.stringify(settings.map(({ address, value }) => [formatCell(address), value]));
    recorder.mergesClaimLoops = true;
    if (!this.known.has(key)) this.known.set(key, this.variantOf(settings));
    for (let round = 0; ; round++) {
      const model = this.known.get(key)!;
      const found = read(model);
      const spills = this.spillsOf(model, simulation);
      if (spills.length === 0) return found;
      if (round === MOST_SPILL_ROUNDS) throw unsettledSpill(spills[0]);
      this.known.set(key, this.rebuilt(model.book, settings, spills));
    }
  }

  private variantOf(settings: readonly Setting[]): Model {
    const { book, dependencies } = this.base;
    if (settings.length === 0) return this.base;
    const isPlainConstant = ({ address }: Setting): boolean =>
      cellAt(book.snapshot, address) !== undefined &&
      !book.ownerAt(book.sheetIndex(address.sheet)!, address.row, address.column);
    if (!settings.every(isPlainConstant)) return this.rebuilt(book, settings, []);
    const reached = reachOf(book, dependencies).of(settings.map(({ address }) => address));
    return this.create(book.withValues(settings), { dependencies, variants: this, settings, reached });
  }

  /** Where the cells that hold formulas differ, the variant is surveyed anew. It still shares equal columns. */
  private rebuilt({ snapshot, changed, parsed }: Book, settings: readonly Setting[], spills: CellEdit[]): Model {
    const edits = settings.map(settingEdit);
    const labels = new Set([...changed, ...labelsOf(edits)]);
    const book = new Book(editSnapshot(snapshot, [...edits, ...spills]), labels, parsed);
    return this.create(book, { variants: this, settings });
  }

  /** A spill that nothing has read may yet grow into cells that were read as blanks. Statistics are too dear to try. */
  private spillsOf(model: Model, simulation: number): CellEdit[] {
    const { book, dependencies } = model;
    return reachOf(book, dependencies).spillers.flatMap((cell) => {
      const calculator = model.calculatorOf(cell, simulation);
      const isTried = model !== this.base && calculator === model.calculator(simulation);
      const outcome =
        isTried && !dependencies.estimated.has(cell) ? calculator!.outcomeOf(cell) : calculator?.outcomes.get(cell);
      return outcome?.hasGrown ? spillEdit(cell, outcome.result.value as Matrix<unknown>) : [];
    });
  }
}
