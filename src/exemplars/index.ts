import { collectiveRisk } from './collective-risk/collectiveRisk';
import { blackburn } from './company-value/blackburn';
import { kirschnerScheel } from './corporate-model/kirschnerScheel';
import { meyersFinancing } from './cost-of-financing/financing';
import { dfaic } from './dfaic/dfaic';
import { dueDiligence } from './due-diligence/dueDiligence';
import { economicScenarios } from './economic-scenarios/economicScenarios';
import { equityRegimes } from './equity-regimes/equityRegimes';
import { type Exemplar, GROUP_QUESTIONS } from './exemplar';
import { fixedExpenses } from './fixed-expenses/fixedExpenses';
import { homeownersRates } from './homeowners-rates/homeownersRates';
import { insuranceCharges } from './insurance-charges/insuranceCharges';
import { miniDfa } from './mini-dfa/miniDfa';
import { randomSplit } from './random-split/randomSplit';
import { programme } from './reinsurance-programme/programme';
import { reinsurerCollateral } from './reinsurer-collateral/reinsurerCollateral';
import { reserveRisk } from './reserve-risk/reserveRisk';
import { scheel } from './reserve-sufficiency/scheel';
import { hodes } from './return-on-surplus/hodes';
import { bear } from './returns-on-capital/bear';
import { enterpriseValue } from './run-off-value/enterpriseValue';
import { stopLossHedges } from './stop-loss-hedges/stopLossHedges';
import { meyersUnderwriting } from './underwriting-risk/underwriting';
import { valueOfRisk } from './value-of-risk/valueOfRisk';
import { workersCompTail } from './workers-comp-tail/workersCompTail';

export type { Exemplar };

export const exemplars: readonly Exemplar[] = [
  miniDfa,
  bear,
  meyersFinancing,
  meyersUnderwriting,
  dueDiligence,
  insuranceCharges,
  programme,
  collectiveRisk,
  reserveRisk,
  scheel,
  dfaic,
  valueOfRisk,
  enterpriseValue,
  blackburn,
  workersCompTail,
  randomSplit,
  reinsurerCollateral,
  homeownersRates,
  fixedExpenses,
  stopLossHedges,
  economicScenarios,
  equityRegimes,
  kirschnerScheel,
  hodes,
];

/** The exemplars under the question that they answer. */
export const exemplarsByQuestion = Object.entries(GROUP_QUESTIONS)
  .map(([group, question]) => ({ question, members: exemplars.filter((each) => each.group === group) }))
  .filter(({ members }) => members.length > 0);
