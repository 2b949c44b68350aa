import type { Area } from '../../functions/operand';
import { type CellAddress, contains, formatCell } from '../../workbook/address';
import { areasReadBy, savedValuesCalculator } from '../check/savedValues';
import type { Book, FormulaCell } from '../survey/book';
import type { Dependencies } from '../survey/dependencies';
import { surveyFormula } from '../survey/surveyFormula';

const MOST_REMEMBERED = 64;

/** Finds the formulas whose values some inputs may change. */
class Reach {
  /** Formulas that may fill more cells than they do now. */
  readonly spillers: readonly FormulaCell[];
  /** By sheet. */
  private readonly readings: { readonly area: Area; readonly reader: FormulaCell }[][];
  /** What these read is known only in a run, so any input may reach them. */
  private readonly roaming: FormulaCell[] = [];
  private readonly known = new Map<string, ReadonlySet<FormulaCell>>();

  constructor(
    private readonly book: Book,
    private readonly dependencies: Dependencies,
  ) {
    const saved = savedValuesCalculator(book);
    this.spillers = dependencies.where(({ maySpill }, { array }) => maySpill && array?.dynamic === true);
    this.readings = book.sheets.map(() => []);
    for (const reader of book.formulas) {
      const { areas, reachesOut } = surveyFormula(book, reader);
      const traced = !reachesOut ? [] : dependencies.live.has(reader) ? undefined : areasReadBy(saved, reader);
      if (!traced) this.roaming.push(reader);
      for (const area of areas.concat(traced ?? [])) this.readings[area.sheet].push({ area, reader });
    }
  }

  of(inputs: readonly CellAddress[]): ReadonlySet<FormulaCell> {
    const key = inputs.map(formatCell).join('\n');
    if (!this.known.has(key)) {
      const readers = inputs.flatMap((input) =>
        this.readings[this.book.sheetIndex(input.sheet)!].flatMap(({ area, reader }) =>
          contains(area, input) ? reader : [],
        ),
      );
      const sources = new Set([...readers, ...this.roaming]);
      if (this.known.size >= MOST_REMEMBERED) this.known.clear();
      this.known.set(
        key,
        this.dependencies.downstream((cell) => sources.has(cell)),
      );
    }
    return this.known.get(key)!;
  }
}

const reaches = new WeakMap<Dependencies, Reach>();

export function reachOf(book: Book, dependencies: Dependencies): Reach {
  if (!reaches.has(dependencies)) reaches.set(dependencies, new Reach(book, dependencies));
  return reaches.get(dependencies)!;
}
