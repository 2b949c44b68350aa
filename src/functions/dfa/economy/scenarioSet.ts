import type { CallEnvironment } from '../../../workbook/coercion';
import { LIMITS } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { MONTHS } from './definePath';

const MOST_SET_PERIODS = MONTHS * LIMITS.pathYears;

/** A table of scenarios from another generator. Its first row is headings, and its first column the scenario's number. */
export class ScenarioSet {
  /** Ascending. */
  readonly numbers: number[];
  /** Whether a scenario has a row for each period, with a column for each series. Else it is one row of periods. */
  readonly isLong: boolean;
  private readonly rowsOf = new Map<number, number[]>();

  constructor(
    private readonly environment: CallEnvironment,
    private readonly table: Matrix<Value>,
  ) {
    const { rows, columns, values } = table;
    if (typeof values[0] === 'number')
      fail('#VALUE!', 'The first row of a scenario set must be its headings. Include them.');
    for (let row = 1; row < rows; row++) {
      if (isBlank(table.at(row, 0)) && values.slice(row * columns, (row + 1) * columns).every(isBlank)) continue;
      const number = this.numberAt(row, 0);
      if (!this.rowsOf.has(number)) this.rowsOf.set(number, []);
      this.rowsOf.get(number)!.push(row);
    }
    this.numbers = [...this.rowsOf.keys()].sort((a, b) => a - b);
    this.isLong = [...this.rowsOf.values()].some((each) => each.length > 1);
    if (this.numbers.length === 0 || columns < 2)
      fail('#VALUE!', 'A scenario set needs headings, a column of scenario numbers, and figures beside them.');
  }

  /** The headings that may name a series. */
  get series(): string[] {
    return this.table.values.slice(2, this.table.columns).map((heading) => String(heading ?? '').trim());
  }

  /** For each period, its heading and its figure in every scenario. Period 0 is today, and is left out. */
  periodsOf(series: string | undefined): { period: Value; figures: Float64Array }[] {
    if (series === undefined && this.isLong)
      fail('#VALUE!', `This set has several rows for a scenario, so name a series: ${this.series.join(', ')}.`);
    const periods = series === undefined ? this.acrossRows() : this.downColumn(this.columnOf(series));
    const future = periods.filter(({ period }) => !/^\D*0+$/.test(String(period).trim()));
    if (future.length === 0 || future.length > MOST_SET_PERIODS)
      fail('#VALUE!', `A scenario must have 1 to ${MOST_SET_PERIODS} periods after period 0.`);
    return future.map(({ period, cellOf }) => ({
      period,
      figures: Float64Array.from(this.numbers, (_, i) => this.numberAt(...cellOf(i))),
    }));
  }

  private acrossRows(): Period[] {
    return this.table.values.slice(1, this.table.columns).map((period, i) => ({
      period,
      cellOf: (scenario) => [this.rowsOf.get(this.numbers[scenario])![0], i + 1],
    }));
  }

  private downColumn(column: number): Period[] {
    const scenarios = this.numbers.map((number) =>
      this.rowsOf
        .get(number)!
        .map((row) => ({ row, period: this.numberAt(row, 1) }))
        .sort((a, b) => a.period - b.period),
    );
    const [first] = scenarios;
    scenarios.forEach((rows, i) => {
      if (
        rows.length === first.length &&
        rows.every(({ period }, k) => period === first[k].period && period !== rows[k - 1]?.period)
      )
        return;
      const index = rows[0].row * this.table.columns;
      failAt(
        this.table,
        index,
        '#VALUE!',
        `Every scenario must have the same periods, each once, but scenario ${this.numbers[i]} at ${placeOf(this.table, index)} does not.`,
      );
    });
    return first.map(({ period }, k) => ({ period, cellOf: (scenario) => [scenarios[scenario][k].row, column] }));
  }

  private columnOf(series: string): number {
    const headings = this.series.map((heading) => heading.toLowerCase());
    const wanted = series.trim().toLowerCase();
    if (headings.filter((heading) => heading === wanted).length === 1) return headings.indexOf(wanted) + 2;
    return fail(
      '#VALUE!',
      `"${series}" must head one column after those of scenario and period. The headings are ${this.series.join(', ')}.`,
    );
  }

  private numberAt(row: number, column: number): number {
    const { table } = this;
    const index = row * table.columns + column;
    return (
      numberAt(table, index, 'The cells of a scenario set', this.environment) ??
      failAt(
        table,
        index,
        '#VALUE!',
        `A scenario set must have no gap, but ${placeOf(table, index)} is blank. Fill it in.`,
      )
    );
  }
}

interface Period {
  readonly period: Value;
  cellOf(scenario: number): [row: number, column: number];
}
