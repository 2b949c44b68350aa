import { capitalFigures } from '../../analysis/capital/capitalFigures';
import type { CapitalRequest } from '../../analysis/capital/capitalRequest';
import { type PlainCapital, plainCapital } from '../../analysis/capital/plainCapital';
import type { Explored } from '../../analysis/explore/explored';
import { portfolioName, portfoliosOf } from '../../analysis/explore/portfolios';
import { capitalSheet } from '../../reports/capitalSheet';
import { formatPosition } from '../../workbook/address';
import type { SheetPlan } from '../../workbook/sheetPlan';

/** The totals whose parts fill one row or column. */
export function capitalParts(explored: Explored): { value: string; label: string }[] {
  return portfoliosOf(explored).flatMap((portfolio) => {
    const { parts } = portfolio;
    const { sheet, row, column } = parts[0].address;
    const runs = (down: number, across: number): boolean =>
      parts.every(
        ({ address }, i) =>
          address.sheet === sheet && address.row === row + i * down && address.column === column + i * across,
      );
    const value = `${parts[0].cell}:${formatPosition(parts.at(-1)!.address)}`;
    return runs(1, 0) || runs(0, 1) ? [{ value, label: portfolioName(portfolio) }] : [];
  });
}

export async function capitalReport(
  explored: Explored,
  request: CapitalRequest,
): Promise<PlainCapital & { plan: SheetPlan }> {
  const { simulation, controls, fingerprint } = explored;
  const figures = await capitalFigures(simulation, request, controls);
  return { ...plainCapital(figures), plan: capitalSheet(simulation, figures, fingerprint) };
}
