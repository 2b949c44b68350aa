import { freeSheetName } from '../../../workbook/reportMarker';
import type { SheetPlan } from '../../../workbook/sheetPlan';
import { findSheet, type Snapshot } from '../../../workbook/snapshot';
import { CellConverter, isRiskCall, NoEquivalent } from './cellConverter';
import { ConversionRecord, type RiskEdits } from './conversionRecord';
import { callsIn, mentionsRisk, shownIn } from './formulaText';
import { formulasWhere, isRiskName, type RiskCell } from './riskCells';
import { statistics } from './statistics';

export interface RiskConversion extends RiskEdits {
  /** The conventions that were assumed. The new formulas no longer warn of them. */
  readonly notes: readonly string[];
  /** The old formulas, and the copulas that the new ones read. Write it before the edits. Absent if there are none. */
  readonly record?: SheetPlan;
}

interface Attempt {
  readonly cell: RiskCell;
  readonly formula?: string;
  readonly assumed?: ReadonlySet<string>;
  reason?: string;
}

const STATISTICS = new Set(
  statistics.flatMap(({ name, aliases = [] }) => [name, ...aliases].map((each) => each.toUpperCase())),
);

const holds = ({ text }: RiskCell, name: string): boolean => callsIn(text).some((call) => call.name === name);

/** Whether a statistic in it may find its source by name. */
function readsByName({ address, text }: RiskCell, snapshot: Snapshot): boolean {
  return callsIn(text).some(({ name, args }) => {
    if (!STATISTICS.has(name)) return false;
    const source = shownIn(args[0], snapshot, address.sheet);
    return source === undefined || (typeof source === 'string' && isRiskName(snapshot, source));
  });
}

/** A run takes any mixture of the two kinds of formula. Only correlations and names tie one cell's kind to another's. */
function keepTogether(attempts: readonly Attempt[], snapshot: Snapshot): void {
  const inNames = snapshot.names.some(({ formula }) => /RiskCorrmat\(/i.test(formula));
  const kept = (): RiskCell[] => attempts.filter(({ reason }) => reason).map(({ cell }) => cell);
  const keep = (property: string, reason: string): void =>
    attempts.filter(({ cell }) => holds(cell, property)).forEach((attempt) => (attempt.reason ??= reason));
  for (let before = -1; kept().length > before;) {
    before = kept().length;
    if (kept().some((cell) => readsByName(cell, snapshot)))
      keep('RISKNAME', 'A statistic that stays as it is may read this input by its name.');
    if (inNames || kept().some((cell) => holds(cell, 'RISKCORRMAT'))) {
      keep('RISKCORRMAT', 'Another correlated input stays as it is, and the two would no longer be correlated.');
    }
  }
}

/** For each cell that calls @RISK or XLRisk, the `DFA.*` formula that means the same, or the reason why there is none. */
export function convertRiskFormulas(snapshot: Snapshot): RiskConversion {
  const cells = formulasWhere(snapshot, mentionsRisk).filter(({ text }) =>
    callsIn(text).some((call) => isRiskCall(call, snapshot)),
  );
  const record = new ConversionRecord(freeSheetName('Risk formulas', (name) => !findSheet(snapshot, name)));
  const formulas = [...cells.map(({ content }) => content.formula!), ...snapshot.names.map(({ formula }) => formula)];
  const hasSimulations = formulas.some((formula) => /Risk(Simtable|CurrentSim)\(/i.test(formula));
  const attempts = cells.map((cell): Attempt => {
    const converter = new CellConverter(snapshot, cell, record, hasSimulations);
    try {
      return { cell, formula: converter.convert(), assumed: converter.assumed };
    } catch (thrown) {
      if (thrown instanceof NoEquivalent) return { cell, reason: thrown.message };
      throw thrown;
    }
  });
  keepTogether(attempts, snapshot);
  const converted = attempts.filter(({ reason }) => reason === undefined);
  const edits = converted.map(({ cell, formula }) => ({ address: cell.address, formula: formula! }));
  const assumed = new Set(converted.flatMap((attempt) => [...attempt.assumed!]));
  return {
    edits,
    kept: attempts.flatMap(({ cell, reason }) => (reason === undefined ? [] : [{ address: cell.address, reason }])),
    notes: [...assumed].map((reading) => `${reading}. That is assumed, and has not been confirmed against @RISK.`),
    record: edits.length > 0 ? record.plan(snapshot, edits) : undefined,
  };
}
