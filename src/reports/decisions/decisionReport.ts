import type { Decision } from '../../analysis/decisions/decide';
import { type DecisionReport, inputInWords } from './report';
import { showOptimum } from './showOptimum';
import { showSeek } from './showSeek';
import { showShapley } from './showShapley';
import { showStrategies } from './showStrategies';
import { showSweep } from './showSweep';
import { showTornado } from './showTornado';

function reportOfTool(decision: Decision): DecisionReport {
  switch (decision.tool) {
    case 'strategies':
      return showStrategies(decision);
    case 'sweep':
      return showSweep(decision);
    case 'tornado':
      return showTornado(decision);
    case 'seek':
      return showSeek(decision);
    case 'optimise':
      return showOptimum(decision);
    case 'shapley':
      return showShapley(decision);
  }
}

export function decisionReport(decision: Decision): DecisionReport {
  const report = reportOfTool(decision);
  const set = decision.set.map((input) => `${input.source} to ${inputInWords(input, input.today)}`);
  return {
    ...report,
    summary: [...report.summary, ...(set.length > 0 ? [`Set for these runs, today’s too: ${set.join('; ')}.`] : [])],
    charts: report.charts.filter(({ series }) => series.some(({ points }) => points.length > 0)),
  };
}
