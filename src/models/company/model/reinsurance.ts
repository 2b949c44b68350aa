import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, INDEX, PERCENT, quotient, RATE, sum, sumOver, TOTAL } from '../frame';

/** The mean of one event, at opening prices, cut off at `limit`. */
function limitedEvent(limit: string): string {
  const standard = `LN([scale]*[CatastropheMean]/${limit})/[EventSigma]`;
  const mean = `[scale]*[CatastropheMean]*NORM.S.DIST(-${standard}-[EventSigma]/2,TRUE)+${limit}*NORM.S.DIST(${standard}-[EventSigma]/2,TRUE)`;
  return `IF([scale]>0,${mean},0)`;
}

/** The mean excess of a standard normal over `z`. */
const normalExcess = (z: string): string => `(EXP(-${z}*${z}/2)/SQRT(2*PI())-${z}*NORM.S.DIST(-${z},TRUE))`;

function catastrophes(frame: Frame, sheet: SheetBuilder): void {
  const { lines, opening } = frame;
  const placed = '[CatastropheOn]*[CatastrophePlaced]';
  const inFirstYear = (term: string) => (year: number) => (year === opening + 1 ? term : '0');
  const reinstated = (losses: string): string =>
    `[ReinstatementRate]*MIN([Reinstatements],${losses}/[CatastropheLimit])`;
  frame.table(sheet, 'Catastrophes, at opening prices', [
    frame.balance(
      'Exposure planned',
      'scale',
      true,
      sum(lines.map((line) => `[CatastropheShare:${line}]*[${line}!planned]`)),
      INDEX,
    ),
    frame.balance('One event: mean', 'meanEvent', true, limitedEvent('[LargestEvent]')),
    frame.balance(
      'One event: mean up to the retention',
      'meanRetained',
      true,
      limitedEvent('MIN([LargestEvent],[CatastropheRetention])'),
    ),
    frame.balance(
      'One event: mean up to the top of the layer',
      'meanTop',
      true,
      limitedEvent('MIN([LargestEvent],[CatastropheRetention]+[CatastropheLimit])'),
    ),
    frame.balance('Losses expected in the layer', 'meanLayer', true, '[CatastropheCount]*([meanTop]-[meanRetained])'),
    frame.flow('The scenario’s event', 'event', inFirstYear('IF([scale]>0,[ChosenEventShock],0)')),
    frame.flow(
      'Losses in the layer, up to its annual limit',
      'layer',
      'MIN(([Reinstatements]+1)*[CatastropheLimit],IF([Random]=1,[Claim draws!catastrophes:in the layer],[meanLayer])+MIN([CatastropheLimit],MAX(0,[event]-[CatastropheRetention])))',
    ),
  ]);
  frame.table(
    sheet,
    'Catastrophes and their cover, at the planned exposure',
    [
      frame.balance('Gross losses expected', 'expectedGross', true, '[Markets!Prices]*[CatastropheCount]*[meanEvent]'),
      frame.balance('Recoveries expected', 'expectedCeded', true, `[Markets!Prices]*${placed}*[meanLayer]`),
      frame.flow('Premiums expected', 'expectedPremium', '[expectedCeded]*[CatastropheLoad]*[ReinsurancePrice]'),
      frame.flow(
        'Gross losses',
        'gross',
        'IF([Random]=1,[Markets!Prices]*[Claim draws!catastrophes:gross],[expectedGross])+[Markets!Prices]*[event]',
      ),
      frame.flow('Recoveries', 'ceded', `[Markets!Prices]*${placed}*[layer]`),
      frame.flow(
        'Premiums, with reinstatements',
        'premium',
        `[expectedPremium]*(1+${reinstated('[layer]')})/(1+${reinstated('[meanLayer]')})`,
      ),
    ],
    'The price is set as if the annual limit were never reached.',
  );
}

function stopLoss(frame: Frame, sheet: SheetBuilder): void {
  const { lines } = frame;
  const placed = '[StopLossOn]*[StopLossPlaced]';
  const excessOver = (point: string): string => `MAX(0,[subjectLoss]-(${point})*MAX(0,[subjectPremium]))`;
  frame.table(
    sheet,
    'Stop loss',
    [
      frame.flow('Subject premium', 'subjectPremium', sumOver(lines, 'subjectPremium')),
      frame.flow(
        'Loss ratio expected',
        'meanRatio',
        quotient(`(${sumOver(lines, 'meanSubject')})`, '[subjectPremium]'),
        PERCENT,
      ),
      frame.flow('Retention, in deviations from it', 'bottom', '([StopLossRetention]-[meanRatio])/[StopLossSd]', INDEX),
      frame.flow('Top of the layer, in deviations', 'top', '[bottom]+[StopLossLimit]/[StopLossSd]', INDEX),
      frame.flow(
        'Rate on the subject premium',
        'stopRate',
        `IF(${placed}>0,${placed}*[StopLossLoad]*[ReinsurancePrice]*[StopLossSd]*(${normalExcess('[bottom]')}-${normalExcess('[top]')}),0)`,
        RATE,
      ),
      frame.flow('Subject losses', 'subjectLoss', sumOver(lines, 'subjectLoss')),
      frame.flow(
        'Recovery',
        'stopRecovery',
        `IF(${placed}>0,${placed}*(${excessOver('[StopLossRetention]')}-${excessOver('[StopLossRetention]+[StopLossLimit]')}),0)`,
      ),
      frame.flow(
        'Recovery, as a share of the subject losses',
        'stopShare',
        quotient('[stopRecovery]', '[subjectLoss]'),
        RATE,
      ),
    ],
    'It is repriced each year, and settles on the losses first booked. Later development stays with the company.',
  );
}

export function reinsuranceSheet(frame: Frame): SheetBuilder {
  const { lines } = frame;
  const sheet = frame.sheet(
    'Reinsurance',
    'Reinsurance',
    'The programme’s account, and the covers that the lines share.',
  );
  const treaties = {
    'Excess of loss': 'excess',
    'Catastrophe cover': 'cover',
    'Quota share': 'quota',
    'Stop loss': 'stop',
  };
  const [parts, keys] = [Object.keys(treaties), Object.values(treaties)];
  sheet.section('The programme');
  for (const [heading, name, side] of [
    ['Premiums', 'TreatyPremium', 'Premium'],
    ['Recoveries', 'TreatyRecovery', 'Recovery'],
  ]) {
    frame.block(
      sheet,
      heading,
      { publish: name, parts },
      (year, part) => (year > frame.opening ? sumOver(lines, keys[part] + side) : null),
      [frame.flow('Total', { publish: `Total${name}` }, `SUM([${name}:parts])`, TOTAL)],
    );
  }
  sheet.rows(frame.years, [
    frame.flow('Ceding commission', { publish: 'TreatyCommission' }, sumOver(lines, 'commission')),
    frame.flow(
      'Cost of the programme',
      { publish: 'TreatyCost' },
      '[TotalTreatyPremium]-[TotalTreatyRecovery]-[TreatyCommission]',
      TOTAL,
    ),
  ]);
  catastrophes(frame, sheet);
  stopLoss(frame, sheet);
  return sheet;
}
