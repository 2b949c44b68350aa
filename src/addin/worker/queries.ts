import { allocationChart } from '../../analysis/explore/allocationChart';
import { distributionChart, thresholdFigures } from '../../analysis/explore/distributionChart';
import { driversChart } from '../../analysis/explore/driversChart';
import { fanChart } from '../../analysis/explore/fanChart';
import { overview, statistics } from '../../analysis/explore/overview';
import { findTrial, replayTrial } from '../../analysis/explore/replayTrial';
import { chartSheet } from '../../reports/chartSheet';
import { trialsCsvFile, trialsSheet } from '../../reports/exportTrials';
import { capitalParts, capitalReport } from './capitalQueries';

/** What the pane can ask about a run. Each takes the run first, and gives data that survives a structured clone. */
export const queries = {
  overview,
  statistics,
  distributionChart,
  thresholdFigures,
  fanChart,
  allocationChart,
  driversChart,
  chartSheet,
  capitalParts,
  capitalReport,
  findTrial,
  replayTrial,
  trialsSheet,
  trialsCsvFile,
};

export type Query = keyof typeof queries;
export type QueryArguments<Q extends Query> =
  Parameters<(typeof queries)[Q]> extends [unknown, ...infer Rest] ? Rest : never;
export type QueryResult<Q extends Query> = Awaited<ReturnType<(typeof queries)[Q]>>;
