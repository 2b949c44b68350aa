import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, isList, nameOf, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withPrinted } from './lossModel';
import { EQUITIES, PAPER, STOP_LOSS, STOP_LOSS_RISKS } from './publishedFigures';

const { money, percent, share } = FORMATS;
const COVERS = ['No cover', 'Cover 1', 'Cover 2', 'Cover 3'];

const RISKS: Record<keyof typeof STOP_LOSS_RISKS, { label: string; formula: string; format: string }> = {
  Sd: { label: 'Standard deviation of surplus', formula: 'DFA.STDEV([Covered])', format: money },
  Severe: { label: 'Chance of a fall of over 25%', formula: 'DFA.PROB([Covered],0.75*Surplus)', format: share },
  Moderate: { label: 'Chance of a fall of over 10%', formula: 'DFA.PROB([Covered],0.9*Surplus)', format: share },
  Any: { label: 'Chance of any fall', formula: 'DFA.PROB([Covered],Surplus)', format: share },
};

/** For a figure that may be a word, or a ratio whose divisor is within its own sampling error of 0. */
export function errorsIfAny(series: Series): Series {
  const formula = `IF(ISNUMBER([${nameOf(series)}]),IFNA(DFA.STDERR([${nameOf(series)}]),"unbounded"),"")`;
  const { contents } = series;
  return {
    ...errorsOf(series),
    contents: isList(contents) ? contents.map((each) => each && { formula }) : { formula },
  };
}

function compared(series: Series, figures: readonly (number | null)[], label?: string): Series[] {
  const [ours, printed] = withPrinted({ ...series, look: 'key' }, figures, label);
  return [ours, errorsOf(series), printed];
}

/** From our figures, from the paper's rounded ones, and as printed. */
function tradeOffs(reward: string, risk: string, printed: readonly (number | null)[]): Series[] {
  const ratios = (suffix: string): (string | null)[] => {
    const [gain, cost] = [reward, risk].map((name) => name + suffix);
    const ratio = `([${gain}]/[${gain}-1]-1)*[${cost}-1]/([${cost}]-[${cost}-1])`;
    return printed.map((each) => (each === null ? null : `IF([${cost}]=[${cost}-1],"same risk",${ratio})`));
  };
  const ours = calculated('Trade-off ratio', ratios(''), { publish: `${risk}Ratio`, format: percent });
  return [
    ours,
    errorsIfAny(ours),
    calculated('The same, from the printed results', ratios('Published'), {
      publish: `${risk}RatioRedone`,
      format: percent,
    }),
    published(`${PAPER}, trade-off ratio`, printed, { format: percent }),
  ];
}

export function stopLoss(sheet: SheetBuilder): void {
  const ofCovers = (formula: string): (string | null)[] => COVERS.map((_, i) => (i === 0 ? null : formula));
  sheet.section('Is an accident-year stop loss worth its price?');
  sheet.list([
    input('Attachment, as a loss ratio', 0.7, {
      publish: 'Attachment',
      format: percent,
      note: 'On the 1999 earned premium; the paper does not name its base.',
    }),
  ]);
  sheet.rows(COVERS, [
    data(
      'Limit, in points of loss ratio',
      [0, ...[0.1, 0.2, 0.3].map((value) => ({ value, look: 'input' as const }))],
      { publish: 'Width', format: percent },
    ),
    data('Ceded premium', [0, ...[35_000, 50_000, 60_000].map((value) => ({ value, look: 'input' as const }))], {
      publish: 'Price',
      format: money,
    }),
    calculated('Recovery drawn', 'MIN([Width]*TotalPremium,MAX(0,TotalLoss-Attachment*TotalPremium))', {
      publish: 'Recovery',
      format: money,
    }),
    calculated('Ending surplus drawn', 'Ending+([Recovery]-[Price])*(1-TaxRate)', {
      publish: 'Covered',
      format: money,
    }),
    ...compared(
      calculated('Mean recovery', ofCovers('DFA.MEAN([Recovery])'), { publish: 'MeanRecovery', format: money }),
      STOP_LOSS.mean,
    ),
    ...compared(
      calculated('Standard deviation of recovery', ofCovers('DFA.STDEV([Recovery])'), {
        publish: 'RecoverySd',
        format: money,
      }),
      STOP_LOSS.sd,
    ),
    ...compared(
      calculated('Mean ending surplus', 'DFA.MEAN([Covered])', { publish: 'CoverMean', format: money }),
      STOP_LOSS.surplus,
    ),
  ]);
  for (const key of Object.keys(RISKS) as (keyof typeof RISKS)[]) {
    const [{ label, formula, format }, { risk, ratio }] = [RISKS[key], STOP_LOSS_RISKS[key]];
    sheet.rows(COVERS, [
      ...compared(calculated(label, formula, { publish: `Cover${key}`, format }), risk),
      ...tradeOffs('CoverMean', `Cover${key}`, ratio),
    ]);
  }
  sheet.note(
    'The paper does not define its trade-off ratio. Its figures are the relative change in mean surplus over the relative change in risk, each strategy against the one before. For a cover, small and positive is good, and negative means that it adds risk. The printed recoveries are nearer to those of the larger catastrophe root.',
  );
}

export function equities(sheet: SheetBuilder): void {
  const moved = '([EquityShare]*(Cash+SUM(BondValue)+Stock)-Stock)';
  const fiveYears = `${PAPER}, after five years`;
  sheet.section('Should more be held in equities?');
  sheet.rows(
    EQUITIES.shares.map((_, i) => `Mix ${i + 1}`),
    [
      input('Share in equities', EQUITIES.shares, { publish: 'EquityShare', format: percent }),
      calculated(
        'Ending surplus drawn',
        `Ending+${moved}*(EquityReturn-FixedIncome/(Cash+SUM(BondValue)))*(1-TaxRate)`,
        { publish: 'Mixed', format: money },
      ),
      ...compared(
        calculated('Mean surplus after one year', 'DFA.MEAN([Mixed])', { publish: 'MixMean', format: money }),
        EQUITIES.surplus,
        fiveYears,
      ),
      ...compared(
        calculated('Standard deviation', 'DFA.STDEV([Mixed])', { publish: 'MixSd', format: money }),
        EQUITIES.risk,
        fiveYears,
      ),
      ...tradeOffs('MixMean', 'MixSd', EQUITIES.ratio),
    ],
  );
  sheet.note(
    'A ratio above 100% favours the step, so the paper stops at 22%. It looks five years ahead and this model one, over which the mean gains far less, so the two sets of ratios cannot be compared.',
  );
  const frontier = (title: string, name: string): Parameters<SheetBuilder['charts']>[0] => ({
    type: 'points',
    title,
    xAxis: { title: 'Standard deviation of surplus, in millions', format: '#,##0,' },
    yAxis: { title: 'Mean surplus, in millions', format: '#,##0,' },
    series: [{ name: 'This model', x: `${name}Sd`, y: `${name}Mean` }],
  });
  sheet.charts(frontier('Stop losses: risk and reward', 'Cover'), frontier('Equity shares: risk and reward', 'Mix'));
}
