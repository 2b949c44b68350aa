import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, type Content, data, type Series } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { COUNT, type Frame, INDEX, PERCENT, RATE } from '../frame';

/** The only sheets that draw. Below the reports, no other has a `DFA.*` function. */
export const DRAW_SHEETS = ['Draws', 'Claim draws'];

const CLAIM_PARTS = ['in the layer', 'gross'];

/** Lognormal factors of mean 1, by line, joined by the lines' correlations. */
function factors(
  frame: Frame,
  sheet: SheetBuilder,
  name: string,
  heading: string,
  cvIn: (year: number) => string | null,
): void {
  const { years, lines: parts } = frame;
  const percentiles = years.map((year) => cvIn(year) && 'TRANSPOSE(DFA.COPULA([Correlation:all]))');
  sheet.rows(
    years,
    [calculated('', percentiles, { name: `${name}Percentile`, parts, spills: 'parts', ...PERCENT })],
    `${heading}: percentile`,
  );
  frame.block(
    sheet,
    `${heading}: multiple of the mean`,
    { name, parts, ...INDEX },
    (year) => cvIn(year) && `DFA.LOGNORMAL(1,[${cvIn(year)}:part],[${name}Percentile])`,
  );
}

export function drawsSheet(frame: Frame): SheetBuilder {
  const { projected, opening, last, stocks } = frame;
  const years = projected.length;
  const sheet = frame.sheet('Draws', 'Random draws', 'With “Claim draws”, this is all that is random in the model.');
  const path = (label: string, name: string, formula: string, options = RATE): Series =>
    calculated(label, formula, { name, spills: 'whole', ...options });
  const rates = `[Markets!ratePath:${opening + 1} to ${last}]`;
  sheet.section('The economy');
  sheet.rows(projected, [
    path('Short rate', 'rate', `DFA.CIR([OpeningRate],[LongRunRate],[RateSpeed],[RateVolatility],${years})`),
    path(
      'Surprise in inflation',
      'inflation',
      `DFA.MEANREVERTING(0,0,1-[InflationPersistence],[InflationVolatility],${years})`,
    ),
    path(
      'Logarithm of the multiple of credit spreads',
      'credit',
      `DFA.MEANREVERTING(0,0,[SpreadSpeed],[SpreadVolatility],${years})`,
      INDEX,
    ),
    calculated('Defaults, as a multiple of their mean', 'DFA.LOGNORMAL(1,[DefaultCv])', { name: 'defaults', ...INDEX }),
    path('Phase of the cycle', 'phase', `DFA.MARKOVCHAIN([Transitions:all],[OpeningPhase],${years})`, COUNT),
    path('Stock market return, if regimes switch', 'regime', `DFA.REGIMEEQUITY(${rates},[Regimes:all])`, PERCENT),
    calculated('Stock market shock, if linear', 'DFA.NORMAL(0,1)', { name: 'market', ...INDEX }),
    ...(stocks.length > 0
      ? [calculated('Own shock', 'DFA.NORMAL(0,1)', { name: 'stock', parts: stocks, ...INDEX })]
      : []),
  ]);
  sheet.section('Attritional losses');
  factors(frame, sheet, 'loss', 'Losses', (year) => (year > opening ? 'AttritionalCv' : null));
  sheet.section('What reserves prove to cost, by accident year');
  sheet.note(`The first column is for ${opening} and before.`);
  factors(frame, sheet, 'reserve', 'Reserves', (year) => (year > opening ? 'NewReserveCv' : 'ReserveCv'));
  return sheet;
}

export function claimDrawsSheet(frame: Frame): SheetBuilder {
  const { lines } = frame;
  const sheet = frame.sheet(
    'Claim draws',
    'Large claims and catastrophes',
    'Each is drawn and put through its treaty, at opening costs, for the planned exposure and for 100% of the layer.',
  );
  const reinsured = (label: string, name: string, treaty: number, source: string): Series =>
    frame.flow(label, name, `TAKE(DFA.REINSURE(CHOOSEROWS([layers:all],1,${treaty + 2}),${source}),2,1)`, {
      parts: CLAIM_PARTS,
      spills: 'parts',
    });
  frame.table(sheet, 'Catastrophes', [
    frame.flow('Events', 'events', 'DFA.POISSON([CatastropheCount])', COUNT),
    reinsured(
      'Losses',
      'catastrophes',
      lines.length,
      '"events","All",[events],"lognormal",[CatastropheMean],[CatastropheSd],"scale",[Reinsurance!scale],"limit",[LargestEvent]',
    ),
  ]);
  frame.table(
    sheet,
    'Large claims',
    lines.flatMap((line, i) => [
      frame.flow(`${line}, claims`, `count${i}`, `DFA.POISSON([${line}!largeCount])`, COUNT),
      reinsured(
        line,
        `large${i}`,
        i,
        `"claims","All",[count${i}],"singlepareto",[LargeShape:${line}],[LargeThreshold:${line}],"limit",[PolicyLimit:${line}]`,
      ),
    ]),
  );
  const headings = ['Type', 'Retention', 'Limit'].map((value) => ({ value, look: 'heading' as const }));
  const layer = (type: string, ...formulas: string[]): Content[] => [type, ...formulas.map((formula) => ({ formula }))];
  const layers = [
    headings,
    ...lines.map((line) => layer('per risk', `[ExcessRetention:${line}]`, `[ExcessLimit:${line}]`)),
    layer('per occurrence', '[CatastropheRetention]', '[CatastropheLimit]'),
  ];
  sheet.section('The layers, as DFA.REINSURE reads them');
  sheet.list([
    data(
      '',
      headings.map((_, column) => layers.map((row) => row[column])),
      { name: 'layers', parts: ['', ...lines, 'Catastrophes'], format: FORMATS.money },
    ),
  ]);
  return sheet;
}
