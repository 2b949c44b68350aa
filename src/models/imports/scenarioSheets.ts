import { ScenarioSet } from '../../functions/dfa/economy/scenarioSet';
import { FORMATS, LOOKS } from '../../sheets/houseStyle';
import { calculated } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import type { CsvTable } from '../../tables/csv/readCsv';
import { boxAt } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { UsageError } from '../../workbook/problem';
import type { PlannedCell, SheetPlan } from '../../workbook/sheetPlan';

const DATA = 'Scenario set';
const NAME = 'Scenarios';
const SET = `'${DATA}'!${NAME}`;

function dataSheet(rows: CsvTable['rows']): SheetPlan {
  return {
    name: DATA,
    cells: rows.flatMap((values, row) =>
      values.flatMap((value, column): PlannedCell | [] =>
        value === null ? [] : { row, column, value, style: row === 0 ? LOOKS.key : undefined },
      ),
    ),
    columnWidths: rows[0].map(() => 16),
    names: [{ name: NAME, box: boxAt({ row: 0, column: 0 }, rows.length, rows[0].length) }],
    showGridlines: true,
  };
}

/** A scenario set cell for cell as in its file, and a sheet that draws one scenario's paths in each trial. */
export function scenarioSheets(rows: CsvTable['rows']): { plans: SheetPlan[]; summary: string } {
  const set = new ScenarioSet({ date1904: false }, Matrix.fromRows(rows));
  const series = set.isLong ? set.series : [undefined];
  const [periods] = series.map((name) => set.periodsOf(name).map(({ period }) => String(period ?? '')));
  if (!periods)
    throw new UsageError(
      'The file has several rows for a scenario, so its columns must be scenario, period and then each series.',
    );
  const sheet = new SheetBuilder('Scenario', {
    title: 'One scenario of the set',
    subtitle:
      'Each trial draws one scenario, and every path below is of that one. Refer to these cells in place of a simulated series.',
    labelWidth: 28,
    columnWidth: 11,
    readsSheets: [DATA],
  });
  sheet.list([calculated('Scenario drawn', `DFA.SCENARIONUMBER(${SET})`, { publish: 'Drawn', format: FORMATS.year })]);
  sheet.rows(
    periods,
    series.map((name, i) =>
      calculated(
        name ?? 'Path',
        `DFA.SCENARIOPATH(${SET},Drawn${name === undefined ? '' : `,INDEX(${SET},1,${i + 3})`})`,
        {
          spills: 'whole',
          format: '#,##0.0000_)',
        },
      ),
    ),
    'Period',
  );
  return {
    plans: [sheet.plan(), dataSheet(rows)],
    summary: `Read ${formatCount(set.numbers.length)} scenarios of ${series.length} series, for the periods ${periods[0]} to ${periods.at(-1)}.`,
  };
}
