import { FORMATS } from '../../sheets/houseStyle';
import { calculated, type Content, data, input, published, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { withPrinted } from '../withPrinted';
import { PLANS, RUN_OFF } from './cashFlowFigures';

const { money, percent, probability } = FORMATS;
const SCENARIOS = ['Base', 'Shock'] as const;
const LINES = ['workers compensation', 'liability and multi-peril', 'commercial auto and other', 'personal lines'];
const FLOWS = ['Premium', 'Loss', 'Expense', 'Tax'];
const POLICY_YEARS = Array.from({ length: 10 }, (_, i) => 1995 + i);

function assumptions(sheet: SheetBuilder): void {
  const each = (name: string, content: (scenario: string, i: number) => object): Content[] =>
    SCENARIOS.map((scenario, i) => ({ publish: scenario + name, ...content(scenario, i) }));
  sheet.section('The two scenarios (Appendix A)');
  sheet.list([
    input('Inflation', 0.04, { publish: 'Inflation', format: percent }),
    input('Real growth', 0.02, { publish: 'RealGrowth', format: percent }),
    input('Bond yield', 0.083, { publish: 'BondYield', format: percent }),
    input('Tax rate', 0.35, { publish: 'TaxRate', format: percent }),
    input('Jump in inflation and interest', 0.02, { publish: 'Jump', format: percent }),
  ]);
  sheet.rows(SCENARIOS, [
    data(
      'Growth of the plan',
      each('Growth', (_, i) => ({ formula: `(1+Inflation)*(1+RealGrowth)${i ? '*(1+Jump)' : ''}-1` })),
      { format: probability },
    ),
    data(
      'Discount rate after tax',
      each('Discount', (_, i) => ({ formula: `${i ? '(BondYield+Jump)' : 'BondYield'}*(1-TaxRate)` })),
      { format: probability },
    ),
  ]);
}

function plans(sheet: SheetBuilder): void {
  sheet.section('New policy years, in $ millions');
  for (const scenario of SCENARIOS) {
    const rows = Object.entries(PLANS[scenario]).map(([measure, { first, last }]) => {
      const name = `${scenario}Plan${measure}`;
      const grown = POLICY_YEARS.slice(1).map(() => `[${name}-1]*(1+${scenario}Growth)`);
      const marked = (values: number[], look: 'input' | 'published'): Content[] =>
        values.map((value) => ({ value, look }));
      return calculated(measure, [marked(first, 'input'), ...grown, marked(last, 'published')], {
        publish: name,
        parts: LINES,
        format: money,
      });
    });
    sheet.rows([...POLICY_YEARS, '2004 printed'], rows, scenario);
  }
}

function runOff(sheet: SheetBuilder): void {
  const { length } = RUN_OFF.Base.net;
  const valueOf = (scenario: string, flow: number): string =>
    `SUMPRODUCT(INDEX(${scenario}Flows,0,${flow + 1})/(1+${scenario}Discount)^Time)`;
  sheet.section('What is the run-off of workers compensation worth? (Appendix C, in $000)');
  sheet.rows(FLOWS, [
    ...SCENARIOS.map((scenario) =>
      calculated(
        `Present value, ${scenario.toLowerCase()}`,
        FLOWS.map((_, flow) => valueOf(scenario, flow)),
        { publish: `${scenario}Worth`, format: money },
      ),
    ),
    published('  base, as printed', [null, 6898630, null, null], { format: money }),
    ...withPrinted(
      calculated(
        'The shock’s effect on surplus after a year',
        FLOWS.map((_, flow) => `${flow === 0 ? '' : '-'}([ShockWorth]*(1+ShockDiscount)-[BaseWorth]*(1+BaseDiscount))`),
        { publish: 'Effect', format: money, look: 'key' },
      ),
      [112000, -247000, -11000, 243000],
    ),
  ]);
  sheet.list(
    withPrinted(
      calculated('Net liability, base', 'SUM([BaseWorth:Loss]:[BaseWorth:Tax])-[BaseWorth:Premium]', {
        publish: 'NetLiability',
        format: money,
        look: 'key',
      }),
      4429000,
    ),
  );
  sheet.columns([
    data('Calendar year', [...RUN_OFF.Base.net.map((_, i) => 1995 + i), 'Later years (time inferred)']),
    data('Time', [...RUN_OFF.Base.net.map((_, i) => i + 0.5), { value: length + 2, look: 'input' }], {
      publish: 'Time',
      format: '0.0_)',
    }),
    ...SCENARIOS.flatMap((group): Series[] => {
      const net = FLOWS.map((flow) => `[${group}Flows:${flow}]`).join('-');
      return [
        input('', RUN_OFF[group].flows, { publish: `${group}Flows`, parts: FLOWS, group, format: money }),
        ...withPrinted(calculated('Net', net, { publish: `${group}Net`, group, format: money }), RUN_OFF[group].net),
      ];
    }),
  ]);
}

export function cashFlowSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Cash flows', {
    title: 'Plans and cash flows',
    columns: 13,
    labelWidth: 42,
    columnWidth: 12,
  });
  for (const section of [assumptions, plans, runOff]) section(sheet);
  withNotes(sheet, [
    'The shocked plan is printed as growing at 8.12% but grows at 8.20%: the jump compounds with the other two rates. Its expenses leave that trend, and are not shown.',
    'The run-off’s cash flows are inputs, so the jump changes only their discounting. They are taken at mid-year, which is inferred. The printed totals exceed the years listed; the rest is placed at 29 years, also inferred. Negative tax is a credit.',
  ]);
  return sheet;
}
