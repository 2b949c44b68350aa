import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Exemplar } from '../exemplar';

const { money, percent, count, decimal, factor } = FORMATS;

const LINES = ['Catastrophe', 'Fire', 'Home', 'Auto', 'Liability', 'Products', 'Workers'];
const GROUPS = ['Catastrophe', 'Property', 'Auto', 'Liability', 'Workers'];
const SIDES = ['Gross', 'Net'];

function inputs(sheet: SheetBuilder): void {
  sheet.section('The company');
  sheet.list([
    input('Mixing, b', 0.01, {
      publish: 'Mixing',
      format: factor,
      note: 'The variance of one multiplier of every claim.',
    }),
  ]);
  sheet.rows(LINES, [
    input('Covariance group', [1, 2, 2, 3, 4, 4, 5], { publish: 'Group', format: count }),
    input('Expected claims', [0.5, 15, 80, 120, 30, 8, 60], { publish: 'Claims', format: decimal }),
    input('Contagion, c', [0, 0.02, 0.01, 0.005, 0.02, 0.05, 0.01], { publish: 'Contagion', format: factor }),
    input('Variance of the count’s multiplier, g', [0, 0.02, 0.01, 0.005, 0.04, 0.06, 0.02], {
      publish: 'Shock',
      format: factor,
    }),
    input('Mean claim', [1500, 80, 40, 35, 120, 150, 50], { publish: 'ClaimMean', format: money }),
    input('Its standard deviation', [2250, 160, 50, 45, 240, 300, 90], { publish: 'ClaimSd', format: money }),
  ]);
  sheet.namedColumns('Programme', [
    data('Lines', LINES, { publish: 'LineName' }),
    data('Type', 'per risk'),
    input('Retention', [2000, 300, 300, 300, 500, 500, 300], { publish: 'Retention', format: money }),
  ]);
}

function oneYear(sheet: SheetBuilder): void {
  const sources = LINES.map(
    (line, i) => `"claims",INDEX(LineName,${i + 1}),[count:${line}],"lognormal",[ClaimMean:${line}],[ClaimSd:${line}]`,
  );
  sheet.section('One year');
  sheet.list([
    calculated('Multiplier of every claim', 'DFA.GAMMASHOCK(Mixing)', { publish: 'Multiplier', format: factor }),
  ]);
  sheet.rows(
    GROUPS,
    [calculated('Percentile of the group', 'DFA.UNIFORM(0,1)', { publish: 'Percentile', format: percent })],
    'Groups 1 to 5',
  );
  sheet.rows(LINES, [
    calculated('Multiplier of the count', 'DFA.THREEPOINTSHOCK([Shock],INDEX(Percentile,[Group]))', {
      name: 'multiplier',
      format: factor,
    }),
    calculated('Claims', 'DFA.CLAIMCOUNT([Claims]*[multiplier],[Contagion])', { name: 'count', format: count }),
    calculated('', `Multiplier*TAKE(DFA.REINSURE(Programme,${sources}),-2,-${LINES.length})`, {
      name: 'loss',
      parts: SIDES,
      spills: 'whole',
      format: money,
    }),
  ]);
  sheet.rows(SIDES, [
    data(
      'Loss of the company',
      SIDES.map((side, i) => ({
        publish: `${side}Loss`,
        formula: output(`SUM(INDEX([loss:all],${i + 1},0))`, `${side} loss`, 'upper'),
      })),
      { format: money, look: 'key' },
    ),
  ]);
}

function moments(sheet: SheetBuilder, side: string): void {
  const [mean, loading, sd] = ['Exact', 'Loading', 'ExactSd'].map((name) => side + name);
  const limited = (order: number): string =>
    `DFA.LIMITEDMOMENT([Retention],${order},"lognormal",[ClaimMean],[ClaimSd])`;
  const [first, second] = side === 'Gross' ? ['[ClaimMean]', '([ClaimMean]^2+[ClaimSd]^2)'] : [limited(1), limited(2)];
  const mixed = (variance: string, of: string): string => `SQRT((1+Mixing)*(${variance})+Mixing*${of}^2)`;
  const simulated = (label: string, measure: string, name: string): Series[] => {
    const series = calculated(label, `DFA.${measure}([loss:${side}])`, {
      publish: side + name,
      total: `DFA.${measure}(${side}Loss)`,
      format: money,
    });
    return [series, errorsOf(series, { total: `DFA.STDERR(Total${side}${name})` })];
  };
  const shared = `SUMPRODUCT(${loading},SUMIF(Group,Group,${loading}))`;
  sheet.section(`${side} losses, exact and simulated`);
  sheet.rows(LINES, [
    calculated('Mean, exact', `[Claims]*${first}`, {
      publish: mean,
      total: `SUM(${mean})`,
      format: money,
      look: 'key',
    }),
    ...simulated('Mean, simulated', 'MEAN', 'Mean'),
    calculated('Variation of its own', `SQRT([Claims]*${second}+[${mean}]^2*[Contagion]*(1+[Shock]))`, {
      publish: `${side}Own`,
      format: money,
    }),
    calculated('Variation shared with its group', `[${mean}]*SQRT([Shock])`, { publish: loading, format: money }),
    calculated('Standard deviation, exact', mixed(`[${side}Own]^2+[${loading}]^2`, `[${mean}]`), {
      publish: sd,
      total: mixed(`SUMSQ(${side}Own)+${shared}`, `Total${mean}`),
      format: money,
      look: 'key',
    }),
    ...simulated('Standard deviation, simulated', 'STDEV', 'Sd'),
  ]);
}

function correlations(sheet: SheetBuilder): void {
  const pair = (name: string): string => `[${name}]*[${name}:part]`;
  const covariance = `Mixing*${pair('GrossExact')}+(1+Mixing)*([Group]=[Group:part])*${pair('GrossLoading')}`;
  const formulas = LINES.map((line) =>
    LINES.map((other) => (line === other ? '1' : `(${covariance})/(${pair('GrossExactSd')})`)),
  );
  sheet.section('The correlations of gross losses that follow');
  sheet.rows(LINES, [calculated('', formulas, { publish: 'Correlation', parts: LINES, format: factor })]);
}

function capital(sheet: SheetBuilder): void {
  sheet.section('Capital: TVAR less the mean');
  sheet.columns([
    input('Level', [0.5, 0.75, 0.9, 0.95, 0.975, 0.99], { publish: 'Level', format: percent }),
    ...SIDES.flatMap((group) => {
      const figure = (measure: string): string => `DFA.${measure}(${group}Loss,[Level])`;
      const needed = calculated('Capital', figure('XTVAR'), {
        publish: `${group}Capital`,
        format: money,
        look: 'key',
        group,
      });
      return [
        ...['VAR', 'TVAR'].map((measure) => calculated(measure, figure(measure), { format: money, group })),
        needed,
        errorsOf(needed, { group }),
      ];
    }),
  ]);
  sheet.charts({
    type: 'line',
    title: 'Capital by level',
    xAxis: { title: 'Level of TVAR', format: '0%', min: 0.5, max: 1 },
    yAxis: { format: '#,##0' },
    series: SIDES.map((name) => ({ name, x: 'Level', y: `${name}Capital` })),
  });
}

function build(): SheetPlan[] {
  const sheet = new SheetBuilder('Collective risk', {
    title: 'The collective risk model',
    subtitle:
      'How do shared shocks join the lines, and what capital do they need? Change any blue cell. Amounts are in thousands.',
  });
  capital(sheet);
  inputs(sheet);
  oneYear(sheet);
  for (const side of SIDES) moments(sheet, side);
  correlations(sheet);
  sheet.section('Notes');
  for (const note of [
    'The model is that of Glenn Meyers, “An Analysis of the Underwriting Risk for DFA Insurance Company” (2001). He publishes its five covariance groups but none of its parameters, so these are illustrative, for a far smaller company, and there is no printed figure to set beside them.',
    'The paper does not name the family of the count’s multiplier. This is the three-point one of his “The Cost of Financing Insurance”, for which g is at most 1/3. Claims are lognormal.',
    'The multiplier of every claim is gamma. As in the paper, it is applied after the retention on each claim.',
  ])
    sheet.note(note);
  return [sheet.plan()];
}

export const collectiveRisk: Exemplar = {
  name: 'collective-risk',
  group: 'capital',
  title: 'The collective risk model',
  paper: 'Meyers (2001), An Analysis of the Underwriting Risk for DFA Insurance Company',
  question: 'How do shared shocks join the lines, and what capital do they need, gross and net?',
  build,
};
