import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, INDEX, LAST_AGE, PERCENT, quotient, sum, TOTAL } from '../frame';

/**
 * Reserves by accident year, after Kirschner and Scheel's Exhibit 2: a deficiency is booked ahead of its payment, and
 * unexpected inflation only as it is paid. The opening reserves are one more accident year.
 */
export function lineReserves(frame: Frame, sheet: SheetBuilder, line: string, i: number): void {
  const { opening, years } = frame;
  const parts = years.map((year) => (year === opening ? `${year} and before` : `Accident year ${year}`));
  const ageOf = (origin: number, year: number): number => year - origin + (origin === opening ? 0 : 1);

  /** An amount of the sheet "Run-off" for one accident year, at the end of `year` or over all the years after it. */
  function expected(column: string, origin: number, year: number): string {
    const age = Math.min(LAST_AGE, ageOf(origin, year));
    const old = `old${column[0].toUpperCase()}${column.slice(1)}`;
    return origin === opening ? `[Run-off!${old}${i}:${age}]` : `[net:${origin}]*[Run-off!${column}${i}:${age}]`;
  }
  function presentValue(curve: string, origin: number, year: number): string {
    const age = ageOf(origin, year);
    const payments = `[Run-off!${origin === opening ? 'oldPaid' : 'paid'}${i}:${age + 1} to ${LAST_AGE}]`;
    return `SUMPRODUCT(${payments},[Curves!${curve}:Year 1 to Year ${LAST_AGE - age}])`;
  }
  const block = (
    heading: string,
    name: string,
    total: string,
    formula: (origin: number, year: number) => string | null,
  ): void =>
    frame.block(
      sheet,
      heading,
      { name: `${name}ByYear`, parts },
      (year, part) => (years[part] > year ? null : formula(years[part], year)),
      [frame.balance(total, name, formula(opening, opening) !== null || null, `SUM([${name}ByYear:parts])`, TOTAL)],
    );
  const proving = (origin: number): string => `(1+[deficiency:${origin}])`;
  const surprise = (origin: number): string => `[Markets!Unexpected]/[Markets!Unexpected:${origin}]`;
  const indexed = '[indexedShare]';
  const sumOfOrigins = (term: (origin: number, year: number) => string) => (year: number) =>
    sum(years.filter((origin) => origin <= year).map((origin) => term(origin, year)));
  const drawn = `IF([isRandom],[Draws!reserve:${line}],1)`;

  frame.table(
    sheet,
    'Reserves and payments, net',
    [
      frame.balance(
        'Deficiency of the reserve first held',
        'deficiency',
        `(1+[Deficiency:${line}])*(1+[ChosenReserveShock])*${drawn}-1`,
        `${drawn}-1`,
        PERCENT,
      ),
      frame.balance(
        'Share of payments that follow inflation',
        'indexedShare',
        true,
        `[Indexed:${line}]*[LineRisk:${line}]`,
        PERCENT,
      ),
    ],
    'A deficiency is booked ahead of its payment. Unexpected inflation reaches income only as it is paid.',
  );
  block('Paid, at expected inflation', 'basePaid', 'Total', (origin, year) => {
    if (year === opening) return null;
    return origin === year ? expected('paid', origin, year) : `${expected('paid', origin, year)}*${proving(origin)}`;
  });
  block('Paid', 'paid', 'Losses paid', (origin, year) =>
    year === opening ? null : `[basePaidByYear]*(1+${indexed}*(${surprise(origin)}-1))`,
  );
  block(
    'Deficiency not yet booked',
    'unbooked',
    'Total',
    (origin, year) =>
      `${expected('unpaid', origin, year)}*[deficiency:${origin}]${year > origin ? `*(1-[Recognition:${line}])^${year - origin}` : ''}`,
  );
  block('Reserves held', 'reserves', 'Reserves', (origin, year) =>
    origin === year
      ? expected('unpaid', origin, year)
      : `${expected('unpaid', origin, year)}*${proving(origin)}-[unbookedByYear]`,
  );
  block('Present value of what will in truth be paid', 'value', 'Economic reserves', (origin, year) => {
    if (ageOf(origin, year) >= LAST_AGE) return '0';
    // The opening balance sheet cannot know the draw.
    const old = year === opening ? `(1+[Deficiency:${line}])` : proving(origin);
    const amount = origin === opening ? old : `[net:${origin}]*${proving(origin)}`;
    const [fixed, following] = ['midYear', 'indexed'].map((curve) => presentValue(curve, origin, year));
    return `${amount}*((1-${indexed})*${fixed}+${indexed}*${surprise(origin)}*${following})`;
  });
  const discountOf = (origin: number, year: number): string => {
    const age = ageOf(origin, year);
    const [discount, unpaid] = (origin === opening ? ['oldDiscount', 'oldUnpaid'] : ['discount', 'unpaid']).map(
      (column) => `[Run-off!${column}${i}:${age}]`,
    );
    return `[reservesByYear]*${quotient(discount, unpaid)}`;
  };
  block('Discount that tax takes off the reserves held', 'taxDiscount', 'Total', discountOf);
  const cededOf = (origin: number, year: number): string =>
    origin === opening
      ? `[OpeningCeded:${line}]*${quotient(expected('unpaid', origin, year), `[OpeningReserve:${line}]`, year === opening ? 1 : 0)}`
      : `([gross:${origin}]-[net:${origin}])*[Run-off!unpaid${i}:${ageOf(origin, year)}]`;
  const wholePattern = `[Run-off!paid${i}:1 to ${LAST_AGE}]`;
  sheet.rows(
    years,
    [
      frame.flow(
        'Deficiency of earlier years, not yet booked',
        'stillUnbooked',
        (year) => `SUM([unbookedByYear:${parts[0]} to ${parts[year - opening - 1]}])`,
      ),
      frame.balance('Ceded reserves', 'cededReserves', true, sumOfOrigins(cededOf)),
      frame.balance(
        'Present value of 1 of new losses',
        'newValue',
        true,
        `SUMPRODUCT(${wholePattern},[Curves!midYear:Year 1 to Year ${LAST_AGE}])`,
        INDEX,
      ),
      frame.balance(
        'Economic cost of unexpired policies',
        'unexpired',
        true,
        `[Unearned:${line}]*[writtenExposure]*[cost]*(1+[ExpectedInflation]+[Trend:${line}])*([NetRatio:${line}]*[newValue]+[CededRatio:${line}])`,
      ),
    ],
    'Other balances',
  );
}
