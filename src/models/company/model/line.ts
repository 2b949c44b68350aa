import { calculated } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, INDEX, PERCENT, quotient, TOTAL } from '../frame';
import { lineReserves } from './lineReserves';

function exposure(frame: Frame, sheet: SheetBuilder, line: string): void {
  const renewal = `[Renewal:${line}]`;
  const earned = (written: string): string =>
    `[UnearnedShare:${line}]*[${written}-1]+(1-[UnearnedShare:${line}])*[${written}]`;
  const growth = (year: number): string => `[Growth:${line}:${year}]+[CycleExposure:${line}]*[Markets!cycleGrowth]`;
  frame.table(
    sheet,
    'Exposure',
    [
      frame.flow('Policies, to last year’s', 'grown', (year) => `MAX(0,1+${growth(year)})`, INDEX),
      frame.flow('Share renewed: fewer, if the line shrinks faster', 'renewed', `MIN(${renewal},[grown])`, PERCENT),
      frame.balance('Older renewals', 'older', `${renewal}^2`, '[renewed]*([first-1]+[older-1])', INDEX),
      frame.balance('First renewals', 'first', `${renewal}*(1-${renewal})`, '[renewed]*[fresh-1]', INDEX),
      frame.balance('New policies', 'fresh', `1-${renewal}`, '([grown]-[renewed])*[policies-1]', INDEX),
      frame.balance('Policies', 'policies', true, '[older]+[first]+[fresh]', { ...INDEX, ...TOTAL }),
      frame.balance(
        'Losses of this mix, to those of older renewals',
        'ageing',
        true,
        quotient(`([older]+[first]*[FirstRelativity:${line}]+[fresh]*[NewRelativity:${line}])`, '[policies]', 1),
        INDEX,
      ),
      frame.balance(
        'Written exposure',
        'writtenExposure',
        '1',
        `[policies]*[Volume:${line}]*[Solvency!Writing-1]`,
        INDEX,
      ),
      frame.balance('Earned exposure', 'exposure', '1', earned('writtenExposure'), INDEX),
      frame.balance(
        'Share of the fixed expenses still borne',
        'overhead',
        '1',
        `IF([writtenExposure]>0,1,[overhead-1]*[FixedKept:${line}])`,
        PERCENT,
      ),
      frame.balance(
        'Written exposure planned',
        'plannedWritten',
        '1',
        (year) =>
          year === frame.opening + 1
            ? `[Volume:${line}]*(1+[Growth:${line}:${year}])`
            : `[plannedWritten-1]*(1+[Growth:${line}:${year}])`,
        INDEX,
      ),
      frame.balance('Earned exposure planned', 'planned', '1', earned('plannedWritten'), INDEX),
    ],
    'Last year’s policies count as 1. Large claims and catastrophes are drawn for the planned exposure, and scaled to the actual.',
  );
}

/** With its risk off, a line's costs and its rates both follow the inflation expected. */
const costTrend = (line: string, shift = ''): string =>
  `IF([LineRisk:${line}]=1,[Markets!Inflation${shift}],[ExpectedInflation])+[Trend:${line}]`;

function rates(frame: Frame, sheet: SheetBuilder, line: string): void {
  const lag = `[RateLag:${line}]`;
  frame.table(sheet, 'Rates and premium', [
    frame.flow('Trend that pricing expects', 'trend', costTrend(line, '-1'), PERCENT),
    frame.flow(
      'Last year’s loss ratio at today’s rates, trended',
      'projected',
      `[experience-1]/[approved-1]*(1+[trend]*(${lag}+[UnearnedShare:${line}]))`,
      PERCENT,
    ),
    frame.flow('Indicated change, beyond the trend', 'indicated', `[projected]/[TargetRatio:${line}]-1`, PERCENT),
    frame.flow(
      'Change filed',
      'filed',
      `[trend]+[Response:${line}]*[indicated]+[CycleExposure:${line}]*[Markets!cyclePrice]`,
      PERCENT,
    ),
    frame.flow('Change allowed', 'allowed', `MAX(-[RateFloor:${line}],MIN([RateCap:${line}],[filed]))`, PERCENT),
    frame.balance('Rate level approved', 'approved', '1', '[approved-1]*(1+[allowed])', INDEX),
    frame.balance(
      'Rate level charged, after the lag',
      'charged',
      '1',
      `${lag}*[approved-1]+(1-${lag})*[approved]`,
      INDEX,
    ),
    frame.balance('Gross written premium', 'written', true, `[Premium:${line}]*[writtenExposure]*[charged]`),
    frame.balance('Unearned premium', 'unearned', `[Unearned:${line}]`, `[UnearnedShare:${line}]*[written]`),
    frame.flow('Gross earned premium', 'earned', `[unearned-1]+(1-[UnearnedShare:${line}])*[written]`, TOTAL),
  ]);
}

/** The line's share of a figure of the catastrophes, or with its risk off, of that figure's mean. */
const ofCatastrophes = (line: string, actual: string, mean: string): string =>
  `[eventShare]*IF([LineRisk:${line}]=1,[Reinsurance!${actual}],[Reinsurance!${mean}])`;

function grossLosses(frame: Frame, sheet: SheetBuilder, line: string, i: number): void {
  const credibility = `[Credibility:${line}]`;
  const actual = quotient('([attritional]+[large]+[meanEvents])', `([exposure]*[Premium:${line}])`);
  const expected = quotient('[meanGross]', `([exposure]*[Premium:${line}])`);
  frame.table(sheet, 'Gross losses of the accident year', [
    frame.balance(
      'Cost level',
      'cost',
      '1',
      (year) => `[cost-1]*(1+${costTrend(line)})${year === frame.opening + 1 ? '*(1+[ChosenLossShock])' : ''}`,
      INDEX,
    ),
    frame.flow(
      'Attritional losses expected',
      'meanAttritional',
      `[Premium:${line}]*[Attritional:${line}]*[exposure]*[cost]*[ageing]/[ageing:${frame.opening}]`,
    ),
    frame.flow('Large claims planned for, in number', 'largeCount', `[LargeCount:${line}]*[planned]`, INDEX),
    frame.flow('Their scale, for cost and exposure', 'largeScale', quotient('[cost]*[exposure]', '[planned]'), INDEX),
    frame.flow(
      'Share of the catastrophes',
      'eventShare',
      quotient(`[CatastropheShare:${line}]*[exposure]`, '[Reinsurance!scale]'),
      PERCENT,
    ),
    frame.flow('Catastrophe losses expected', 'meanEvents', '[eventShare]*[Reinsurance!expectedGross]'),
    frame.flow(
      'Gross losses expected',
      'meanGross',
      `[meanAttritional]+[largeCount]*[MeanClaim:${line}]*[largeScale]+[meanEvents]`,
      TOTAL,
    ),
    frame.flow('Attritional losses', 'attritional', `[meanAttritional]*IF([isRandom],[Draws!loss:${line}],1)`),
    frame.flow(
      'Large claims',
      'large',
      `[largeScale]*IF([isRandom],[Claim draws!large${i}:gross],[largeCount]*[MeanClaim:${line}])`,
    ),
    frame.flow('Catastrophe losses', 'events', ofCatastrophes(line, 'gross', 'expectedGross')),
    frame.flow('Gross losses', 'gross', '[attritional]+[large]+[events]', TOTAL),
    frame.balance(
      'Loss ratio at opening rates, as pricing sees it',
      'experience',
      `[GrossRatio:${line}]`,
      `${credibility}*${actual}+(1-${credibility})*${expected}`,
      PERCENT,
    ),
  ]);
}

function cessions(frame: Frame, sheet: SheetBuilder, line: string, i: number): void {
  const placed = `[ExcessOn]*[ExcessShare:${line}]*[largeScale]`;
  const meanLayer = `[largeCount]*[MeanLayer:${line}]`;
  const quota = `[QuotaCeded:${line}]`;
  frame.table(sheet, 'Reinsurance premiums', [
    frame.flow('Excess of loss', 'excessPremium', `[meanExcess]*[ExcessLoad:${line}]*[ReinsurancePrice]`),
    frame.flow('Catastrophe cover', 'coverPremium', ofCatastrophes(line, 'premium', 'expectedPremium')),
    frame.flow('Quota share', 'quotaPremium', `${quota}*([earned]-[excessPremium]-[coverPremium])`),
    frame.flow(
      'Earned premium left, subject to the stop loss',
      'subjectPremium',
      '[earned]-[excessPremium]-[coverPremium]-[quotaPremium]',
      TOTAL,
    ),
    frame.flow('Stop loss', 'stopPremium', '[subjectPremium]*[Reinsurance!stopRate]'),
    frame.flow('Ceded premium', 'cededPremium', '[excessPremium]+[coverPremium]+[quotaPremium]+[stopPremium]', TOTAL),
    frame.flow('Ceding commission', 'commission', `[quotaPremium]*[CedingCommission:${line}]`),
  ]);
  frame.table(sheet, 'Recoveries', [
    frame.flow('Expected from the excess of loss', 'meanExcess', `${placed}*${meanLayer}`),
    frame.flow(
      'Losses expected to be subject to the stop loss',
      'meanSubject',
      `([meanGross]-[meanExcess]-[eventShare]*[Reinsurance!expectedCeded])*(1-${quota})`,
    ),
    frame.flow(
      'Excess of loss',
      'excessRecovery',
      `${placed}*IF([isRandom],[Claim draws!large${i}:in the layer],${meanLayer})`,
    ),
    frame.flow('Catastrophe cover', 'coverRecovery', ofCatastrophes(line, 'ceded', 'expectedCeded')),
    frame.flow('Quota share', 'quotaRecovery', `${quota}*([gross]-[excessRecovery]-[coverRecovery])`),
    frame.flow(
      'Losses left, subject to the stop loss',
      'subjectLoss',
      '[gross]-[excessRecovery]-[coverRecovery]-[quotaRecovery]',
      TOTAL,
    ),
    frame.flow('Stop loss', 'stopRecovery', '[subjectLoss]*[Reinsurance!stopShare]'),
    frame.flow('Net losses of the accident year', 'net', '[subjectLoss]-[stopRecovery]', TOTAL),
  ]);
}

function result(frame: Frame, sheet: SheetBuilder, line: string): void {
  frame.table(sheet, 'Underwriting result', [
    frame.balance(
      'Net written premium',
      'netWritten',
      `[written]*[NetPremiumRatio:${line}]`,
      '[written]-[cededPremium]',
    ),
    frame.flow('Net earned premium', 'netEarned', '[earned]-[cededPremium]'),
    frame.flow('Net losses of the accident year', 'current', '[net]'),
    frame.flow('Deficiency recognised in earlier years’ reserves', 'recognised', '[unbooked-1]-[stillUnbooked]'),
    frame.flow('Unexpected inflation in their payments', 'inflated', '[paid]-[basePaid]'),
    frame.flow(
      'Expenses, less ceding commission',
      'expenses',
      `[Commission:${line}]*[written]+[FixedExpenses:${line}]*[Markets!Prices]*[overhead]-[commission]`,
    ),
    frame.flow('Underwriting gain', 'gain', '[netEarned]-[current]-[recognised]-[inflated]-[expenses]', TOTAL),
  ]);
}

export function lineSheet(frame: Frame, line: string, i: number): SheetBuilder {
  const sheet = frame.sheet(line, line, 'One trial of this line, from exposure to reserves.');
  result(frame, sheet, line);
  exposure(frame, sheet, line);
  rates(frame, sheet, line);
  grossLosses(frame, sheet, line, i);
  sheet.list([calculated('Losses are drawn, not expected', `[Random]*[LineRisk:${line}]=1`, { name: 'isRandom' })]);
  cessions(frame, sheet, line, i);
  lineReserves(frame, sheet, line, i);
  return sheet;
}
