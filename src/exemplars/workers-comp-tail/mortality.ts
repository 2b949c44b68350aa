import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, inSequence, lengthen, numbersFrom, optional, selectedOr, withRoom } from '../ownData';
import { CLAIM_COUNTS, SURVIVAL } from './publishedFigures';
import { AUTHORS, tailSheet, TENTHS } from './sheets';

const { decimal, factor, fine, money, percent, year } = FORMATS;
const ROOM = 90;

const assumptions = withRoom(ROOM, [
  input('Development year', numbersFrom(1, SURVIVAL.static.length), { publish: 'Development' }),
  optional('Open, if selected', CLAIM_COUNTS.open, { publish: 'SelectedOpen', format: TENTHS }),
  optional('Newly reported', CLAIM_COUNTS.reported, { publish: 'Reported', format: TENTHS }),
  optional('Closed for other reasons', CLAIM_COUNTS.otherClosures, { publish: 'ClosureRate', format: percent }),
  optional('Severity, if it changes', CLAIM_COUNTS.severity, { publish: 'BaseSeverity', format: factor }),
  optional('Static', SURVIVAL.static, { publish: 'StaticSurvival', format: fine, group: 'Survival, partly inferred' }),
  optional('Trended', SURVIVAL.trended, {
    publish: 'TrendedSurvival',
    format: fine,
    group: 'Survival, partly inferred',
  }),
  calculated('Severity, at base', ['[BaseSeverity]', selectedOr('[BaseSeverity]', '[base-1]')], {
    name: 'base',
    format: factor,
  }),
  calculated('Severity, when paid', '[base]*(1+Escalation)^MAX(0,[Development]-BaseYear)', {
    publish: 'Severity',
    format: TENTHS,
  }),
]);

/** Open claims and their payments, on one basis of mortality. The first year has no prior count, and uses its own. */
function runOff(basis: 'Static' | 'Trended'): Series[] {
  const own = (name: string, shift = ''): string => `[${basis}${name}${shift}]`;
  const column = (label: string, name: string, formula: string | (string | null)[], format: string): Series =>
    calculated(label, formula, { publish: basis + name, format, group: `${basis} mortality` });
  const typed = own('Survival');
  const survival = `IF(OR(FromTable=1,${typed}=""),INDEX('life table'!${basis}Group,[Development]),${typed})`;
  const before = own('Open', '-1');
  return [
    column('Deaths', 'Deaths', [null, `IF([SelectedOpen]="",(${before}+[Reported]/2)*(1-${survival}),"")`], decimal),
    column(
      'Open',
      'Open',
      ['[SelectedOpen]', selectedOr('[SelectedOpen]', `${before}*(1-[ClosureRate])+[Reported]-${own('Deaths')}`)],
      TENTHS,
    ),
    column('Paid to date', 'Paid', [`${own('Open')}*[Severity]`, `${own('Paid', '-1')}+${before}*[Severity]`], money),
    { ...column('Tail', 'Tail', `${basis}Ultimate/${own('Paid')}`, factor), look: 'key' },
  ];
}

/** The first four years' severities include acute care, and are no guide to later ones. */
const onceSteady = (formula: string): (string | null)[] => [...Array<null>(4).fill(null), formula];

const reserving = [
  calculated('Paid factor', [null, '[StaticPaid]/[StaticPaid-1]'], { publish: 'PaidFactor', format: fine }),
  calculated(
    'Claim-years to come',
    'SUMIFS(StaticOpen,Development,">="&[Development],Development,"<"&MAX(Development))',
    { publish: 'YearsLeft', format: TENTHS },
  ),
  calculated('Case reserve', onceSteady('[YearsLeft]*[Severity]'), { publish: 'CaseReserve', format: money }),
  calculated('Incurred tail', onceSteady('StaticUltimate/([StaticPaid]+[CaseReserve])'), {
    publish: 'IncurredTail',
    format: factor,
  }),
].map((series) => ({ ...series, group: 'Static, with no escalation in case reserves' }));

export function mortalitySheet(): SheetBuilder {
  const sheet = tailSheet(
    'mortality',
    'One accident year’s open claims, run off as claimants die and costs rise. Amounts are in thousands.',
    13,
  );
  inputCheck(sheet, [
    ...assumptions.faults,
    inSequence('Development', 'The development years'),
    [
      'OR(MIN(Development)<>1,INDEX(SelectedOpen,1)="",INDEX(BaseSeverity,1)="")',
      'Start at year 1, with an open count and a severity.',
    ],
    [
      'OR(MIN(StaticSurvival,TrendedSurvival,ClosureRate)<0,MAX(StaticSurvival,TrendedSurvival,ClosureRate)>1)',
      'Rates of survival and closure lie between 0 and 1.',
    ],
    [
      'INDEX(TrendedOpen,COUNT(Development))>1%*MAX(TrendedOpen)',
      'The years end with over 1% of the claims still open, which would cut the tail short. Add years.',
    ],
    [`'life table'!Inputs<>"OK"`, 'See the check on the life table.'],
  ]);
  sheet.list([
    input('Yearly rise in medical costs', 0.09, { publish: 'Escalation', format: percent }),
    input('Development year of base severities', 2, { publish: 'BaseYear', format: year }),
    input('Survival from the life table (1 or 0)', 0, {
      publish: 'FromTable',
      format: year,
      note: 'With 0, the life table serves only where no rate is typed below.',
    }),
  ]);
  sheet.section('What will the accident year cost?');
  exactFigures(sheet, AUTHORS, [
    ['Ultimate, static mortality', 'StaticUltimate', checked('INDEX(StaticPaid,COUNT(Development))'), money, 276_400],
    ['Ultimate, trended mortality', 'TrendedUltimate', checked('INDEX(TrendedPaid,COUNT(Development))'), money],
  ]);
  sheet.columns(
    lengthen(ROOM, 'Development', [
      calculated('Development year', '[Development]'),
      ...runOff('Static'),
      published('Paper', CLAIM_COUNTS.tails, { format: factor, group: 'Static mortality' }),
      ...runOff('Trended'),
      ...reserving,
    ]),
  );
  sheet.section('Assumptions by year');
  sheet.columns(assumptions.series);
  return withNotes(sheet, [
    'The paper prints neither its life tables nor its census in full. Static survival is inferred from its open counts in years 15 to 49, and interpolated in its Table 5.1 after them. Trended survival is interpolated there from year 30; before that, the static death rates are scaled to reach its count of 91.5.',
    'Other closures are a share of the claims open a year before, as the paper’s figures require. Nothing is discounted, and costs do not rise with a claimant’s age.',
  ]);
}
