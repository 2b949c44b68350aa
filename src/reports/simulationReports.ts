import { format } from 'numfmt';
import { sheetsFeeding } from '../analysis/sheetsFeeding';
import { inferRisks, outputsOn } from '../analysis/summaries/inferRisks';
import { PERCENTILES } from '../analysis/summaries/outputFigures';
import type { Output, Simulation } from '../engine/run/simulation';
import { modelFingerprint } from '../persistence/modelFingerprint';
import { formatOfOutput } from '../sheets/numberFormats';
import { CURRENT_STATUS } from '../sheets/reportStatus';
import { SheetBuilder } from '../sheets/sheetBuilder';
import { formatCell } from '../workbook/address';
import { findInputs, type Input, type InputOverrides } from '../workbook/inputs';
import { reportSheetName } from '../workbook/reportMarker';
import type { SheetPlan } from '../workbook/sheetPlan';
import { distributionCharts } from './sections/distributionCharts';
import { inputsSection, stampSection, warningsSection } from './sections/runSections';
import { correlationsSection, percentilesSection, statisticsSection } from './sections/statisticsSections';
import { allocationSection, tvarSection } from './sections/tailSections';

const NARROWEST_COLUMN = 14;

export interface ReportOptions {
  /** Cells to list as inputs, or not, whatever their fill. */
  readonly inputs?: InputOverrides;
  /** Ranges of outputs, such as `Sheet!A1:C1`, that each hold the parts of one total. */
  readonly parts?: readonly string[];
  /** That of the simulated workbook, if it is already known. */
  readonly fingerprint?: string;
}

/** Excel shows a number that does not fit as ####. */
function widthToFit(outputs: readonly Output[]): number {
  return outputs.reduce((width, output) => {
    const { min, max } = output.sample.summary;
    return Math.max(width, format(formatOfOutput(output), -Math.max(-min, max)).length + 1);
  }, NARROWEST_COLUMN);
}

/** What goes on one report besides the run's figures. */
interface Subject {
  readonly source: string;
  readonly name: string;
  readonly inputs: readonly Input[];
  readonly parts?: readonly string[];
  readonly fingerprint: string;
}

function report(simulation: Simulation, { source, name, inputs, parts, fingerprint }: Subject): SheetPlan {
  const outputs = outputsOn(simulation, source);
  const numeric = outputs.filter(({ sample }) => sample.summary.count > 0);
  const sheet = new SheetBuilder(name, {
    title: `Simulation of ${source}`,
    subtitle: CURRENT_STATUS,
    columns: PERCENTILES.length,
    labelWidth: 38,
    columnWidth: widthToFit(numeric),
    isReport: true,
  });
  stampSection(sheet, simulation, fingerprint);
  warningsSection(sheet, simulation);
  statisticsSection(sheet, outputs);
  if (numeric.length > 0) {
    const risks = inferRisks(simulation, source, parts);
    for (const portfolio of risks.portfolios) allocationSection(sheet, portfolio);
    percentilesSection(sheet, numeric);
    tvarSection(sheet, numeric, risks);
    correlationsSection(sheet, numeric);
  }
  inputsSection(sheet, inputs, new Set(simulation.changed.map(formatCell)));
  if (numeric.length > 0) {
    const chartData = distributionCharts(sheet, numeric);
    sheet.endPrintArea();
    sheet.section('Data behind the charts');
    sheet.list(chartData);
  }
  return sheet.plan();
}

/** A sheet `Sim <source>` for each sheet with outputs. Later entries of a table of simulations get `Sim2 <source>`… */
export function simulationReports(simulation: Simulation, options: ReportOptions = {}): SheetPlan[] {
  const { snapshot, outputs } = simulation;
  const { fingerprint = modelFingerprint(snapshot), inputs: { include = [], exclude = [] } = {} } = options;
  const withOutputs = new Set(outputs.map(({ address }) => address.sheet));
  const changed = simulation.changed.map(formatCell);
  const inputs = findInputs(snapshot, {
    include: [...include, ...changed],
    exclude: exclude.filter((cell) => !changed.includes(cell)),
  });
  const prefix = simulation.simulation === 1 ? 'Sim' : `Sim${simulation.simulation}`;
  const taken: string[] = [];
  return snapshot.sheets
    .filter(({ name }) => withOutputs.has(name))
    .map(({ name: source }) => {
      const name = reportSheetName(snapshot, `${prefix} ${source}`, taken);
      taken.push(name);
      const feeding = sheetsFeeding(snapshot, source);
      const own = inputs.filter(({ address }) => feeding.has(address.sheet));
      return report(simulation, { source, name, inputs: own, parts: options.parts, fingerprint });
    });
}
