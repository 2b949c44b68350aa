import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';

const { money, percent, count } = FORMATS;

export const treatyTerms: readonly Series[] = [
  input('Treaty attachment', 10_000_000, {
    publish: 'Attachment',
    format: money,
    note: "On line B's loss for the year.",
  }),
  input('Treaty limit', 5_000_000, { publish: 'Limit', format: money }),
  input('Treaty load', 0.25, { publish: 'Load', format: percent, note: 'Of the standard deviation of the recovery.' }),
];

/** The k-th moment of a lognormal loss, counting only the years in which it exceeds `point`. */
function momentBeyond(label: string, name: string, point: string): Series {
  const chance = `IF(${point}>0,NORM.S.DIST((LogMean-LN(${point}))/LogSd+[order]*LogSd,TRUE),1)`;
  const formula = `EXP([order]*LogMean+([order]*LogSd)^2/2)*${chance}`;
  const formats = [FORMATS.probability, money, '0.000E+00_)'];
  return calculated(
    label,
    formats.map((format) => ({ formula, format })),
    { name },
  );
}

export function treatyPrice(sheet: SheetBuilder): void {
  const inLayer = (moment: string): string => `([attached:${moment}]-[exhausted:${moment}])`;
  const [chance, first, second] = ['Probability', 'Loss', 'Loss squared'].map(inLayer);
  const meanSquare = `${second}-2*Attachment*${first}+Attachment^2*${chance}+Limit^2*[exhausted:Probability]`;
  sheet.section('Price of the treaty');
  sheet.list([
    calculated("Standard deviation of line B's log", 'SQRT(LN(1+([LossSd:Line B]/[MeanLoss:Line B])^2))', {
      publish: 'LogSd',
      format: FORMATS.factor,
    }),
    calculated("Mean of line B's log", 'LN([MeanLoss:Line B])-LogSd^2/2', {
      publish: 'LogMean',
      format: FORMATS.factor,
    }),
  ]);
  sheet.rows(
    ['Probability', 'Loss', 'Loss squared'],
    [
      data('Power of the loss', [0, 1, 2], { name: 'order', format: count }),
      momentBeyond('Beyond the attachment', 'attached', 'Attachment'),
      momentBeyond('Beyond the top of the layer', 'exhausted', 'Attachment+Limit'),
    ],
    'Partial moments of line B',
  );
  const simulated = calculated(
    'Simulated, as a check',
    ['DFA.MEAN(Recovery)', 'DFA.STDEV(Recovery)', '[SimulatedTreaty-2]+Load*[SimulatedTreaty-1]'],
    { publish: 'SimulatedTreaty', format: money },
  );
  sheet.rows(
    ['Mean recovery', 'Standard deviation', 'Price'],
    [
      data(
        'In closed form, as used',
        [
          { publish: 'MeanRecovery', formula: `${first}-Attachment*${chance}+Limit*[exhausted:Probability]` },
          { publish: 'RecoverySd', formula: `SQRT(MAX(0,${meanSquare}-MeanRecovery^2))` },
          { publish: 'TreatyPrice', formula: 'MeanRecovery+Load*RecoverySd' },
        ],
        { format: money, look: 'key' },
      ),
      simulated,
      errorsOf(simulated),
    ],
  );
}
