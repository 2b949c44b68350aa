import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, type Series, type SeriesOptions, withErrors } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { TABLE_NAMES } from '../../../workbook/decisionTables';
import { MIXES, PROGRAMMES } from './alternatives';
import { inMillions, papersSay } from './answers';
import { ON_ASSETS, ON_REINSURANCE } from './papersAnswers';

const { money, percent, share } = FORMATS;

/** Today's figures beside those of each strategy of a table. The series' names start with `prefix`. */
function sideBySide(sheet: SheetBuilder, prefix: string, table: string, count: number): void {
  const columns = Array.from({ length: 1 + count }, (_, i) => i);
  const [name, mean, needed, gain, capital] = ['Name', 'Mean', 'Needed', 'Gain', 'Capital'].map(
    (each) => prefix + each,
  );
  const under = (label: string, row: string, figure: string, format: string = money): Series =>
    calculated(
      label,
      columns.map(() => `DFA.STRATEGY([${figure}],[${table}:all],[${name}])`),
      { publish: row, format },
    );
  const others = (label: string, row: string, formula: string, options?: SeriesOptions): Series =>
    calculated(
      label,
      columns.map((column) => (column === 0 ? null : formula)),
      { publish: row, format: money, ...options },
    );
  const breakEven = `[${gain}]/CapitalHorizon/[${capital}]`;
  const breaksEven = `AND([${gain}]*[${capital}]>0,ABS([${capital}])>2*[${capital}Error])`;
  sheet.rows(
    [],
    [
      calculated(
        '',
        columns.map((column) => `INDEX([${table}:all],1,${column + 2})`),
        { publish: name, look: 'heading' },
      ),
      ...withErrors(
        under('Mean economic gain over the horizon, after tax', mean, 'MeanHorizonGain'),
        under('Capital needed', needed, 'CapitalNeeded'),
        under('Chance of impairment within the horizon', `${prefix}Impaired`, 'HorizonImpaired', share),
        others('Change in mean gain', gain, `[${mean}]-INDEX(${mean},1)`),
        others('Change in capital needed', capital, `[${needed}]-INDEX(${needed},1)`),
        others(
          'Gain a year, after the cost of that capital',
          `${prefix}Benefit`,
          `[${gain}]/CapitalHorizon-CostOfCapital*[${capital}]`,
          { look: 'total' },
        ),
      ),
      others('Cost of capital at which it breaks even', `${prefix}BreakEven`, `IF(${breaksEven},${breakEven},"none")`, {
        format: percent,
      }),
      others('Standard error', `${prefix}BreakEvenError`, `IF(${breaksEven},DFA.STDERR(${breakEven}),"")`, {
        format: share,
        look: 'error',
      }),
    ],
  );
}

/** Names the strategy that gains most, if its gain is over two standard errors. */
export function bestOf(prefix: string): string {
  const [benefits, errors, names, impaired] = ['Benefit', 'BenefitError', 'Name', 'Impaired'].map(
    (name) => `[${prefix}${name}:all]`,
  );
  const best = (row: string): string => `INDEX(${row},MATCH(MAX(${benefits}),${benefits},0))`;
  return `IF(MAX(${benefits})>2*${best(errors)},"“"&${best(names)}&"” does best, by "&${inMillions(`MAX(${benefits})`)}&" a year; impairment goes from "&TEXT(INDEX(${impaired},1),"0.0%")&" to "&TEXT(${best(impaired)},"0.0%")&".","No alternative is clearly better than today.")`;
}

export function reinsurance(sheet: SheetBuilder): void {
  sheet.section('4. More or less reinsurance, and which?');
  sideBySide(sheet, 'Cover', TABLE_NAMES.strategies, PROGRAMMES.length);
  papersSay(sheet, ON_REINSURANCE);
}

export function assetMix(sheet: SheetBuilder): void {
  sheet.section('5. Is the asset mix efficient?');
  sideBySide(sheet, 'Mix', 'Mixes', MIXES.length);
  papersSay(sheet, ON_ASSETS);
}
