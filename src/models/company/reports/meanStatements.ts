import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, nameOf, naming } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, TOTAL } from '../frame';
import { BASES } from '../model/statements';

export function meanStatementsSheet(frame: Frame): SheetBuilder {
  const { opening, years, projected } = frame;
  const headings = [...years, ...projected.map((year) => `Error, ${year}`)];
  const sheet = frame.sheet(
    'Mean statements',
    'Mean statements',
    'Each figure’s mean over the trials, with its standard error to the right.',
    headings.length,
  );
  for (const { name: basis, statements } of BASES) {
    // Cash is the same on every basis.
    for (const { title, isBalance, items } of statements.slice(0, basis === 'Statutory' ? 3 : 2)) {
      sheet.section(`${basis} ${title.toLowerCase()}`);
      const rows = items.map(({ label, name: item, isTotal, fixedYears = 0 }) => {
        const name = nameOf(naming(item));
        const mean = `mean${basis}${name}`;
        const inYear = (year: number): string => `[${basis}!${name}:${year}]`;
        const cells = [
          isBalance ? inYear(opening) : null,
          ...projected.map((year, i) => (i < fixedYears ? inYear(year) : `DFA.MEAN(${inYear(year)})`)),
          ...projected.map((year) => ({ formula: `DFA.STDERR([${mean}:${year}])`, look: 'error' as const })),
        ];
        return calculated(label, cells, { name: mean, format: FORMATS.money, ...(isTotal ? TOTAL : {}) });
      });
      sheet.rows(headings, rows);
    }
  }
  return sheet;
}
