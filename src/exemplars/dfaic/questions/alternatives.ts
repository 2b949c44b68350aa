import type { ExtraSheet } from '../../../models/company/companySheets';
import { decisionRow } from '../../../sheets/decisionRow';
import { FORMATS } from '../../../sheets/houseStyle';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { OPTIMISER_HEADINGS, TABLE_NAMES, TODAY } from '../../../workbook/decisionTables';

const { money, percent, count } = FORMATS;

export const PROGRAMMES = ['No cover', 'No excess', 'Add stop loss', 'Stop loss swap'];
export const MIXES = ['No stocks', 'More stocks', 'Stocks and cash'];

const FIGURES = [
  decisionRow('Mean economic gain', 'MeanHorizonGain', money),
  decisionRow('Capital needed', 'CapitalNeeded', money),
];

function tables(sheet: SheetBuilder): void {
  sheet.section('Reinsurance programmes');
  sheet.namedRows(
    TABLE_NAMES.strategies,
    [TODAY, ...PROGRAMMES],
    [
      decisionRow('Excess of loss, on (1) or off (0)', 'ExcessOn', count, [0, 0, null, 0]),
      decisionRow('Catastrophe cover, on or off', 'CatastropheOn', count, [0, null, null, null]),
      decisionRow('Stop loss, on or off', 'StopLossOn', count, [0, null, 1, 1]),
      decisionRow('Its share placed', 'StopLossPlaced', percent, [null, null, 1, 0.75]),
      decisionRow('Its retention, as a loss ratio', 'StopLossRetention', percent, [null, null, 0.8, 0.8]),
      decisionRow('Its limit', 'StopLossLimit', percent, [null, null, 0.1, 0.2]),
      ...FIGURES,
    ],
  );
  sheet.note(
    'These follow Meyers, Christofides and Smith, Bohra and Weist, and Burkett and others. Bohra and Weist attach at 70%, a few points above their expected loss ratio. Ours is higher and includes all adjustment expenses, so 80% is assumed in its place.',
  );
  sheet.section('Asset mixes');
  sheet.namedRows(
    'Mixes',
    [TODAY, ...MIXES],
    [
      decisionRow('Share in stocks', 'StockShare', percent, [0, 0.22, 0.173]),
      decisionRow('Share in cash', 'CashShare', percent, [null, null, 0.4]),
      ...FIGURES,
    ],
  );
  sheet.note(
    'These follow Christofides and Smith, Bohra and Weist, and Burkett and others, whose shorter bonds are assumed here to be more cash.',
  );
  sheet.section('The efficient frontier, for the optimiser');
  sheet.namedRows(
    TABLE_NAMES.optimise,
    [TODAY, ...OPTIMISER_HEADINGS],
    [
      decisionRow('Share in stocks', 'StockShare', percent, ['vary', 0, 0.4, 0.05]),
      decisionRow('Share in cash', 'CashShare', percent, ['vary', 0.05, 0.55, 0.1]),
      decisionRow('Mean economic gain', 'MeanHorizonGain', money, ['maximise', null, null, null]),
      decisionRow('Capital needed', 'CapitalNeeded', money, ['minimise', null, null, null]),
    ],
  );
}

export const alternatives: ExtraSheet = {
  holds: 'The reinsurance programmes and asset mixes that the five questions compare, in blue.',
  build(frame) {
    const sheet = frame.sheet(
      'Alternatives',
      'What else the company could do',
      'Each column is a set of inputs. An empty cell leaves one as it is today.',
    );
    tables(sheet);
    return sheet;
  },
};
