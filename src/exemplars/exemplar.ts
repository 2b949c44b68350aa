import type { SheetPlan } from '../workbook/sheetPlan';

/** The questions that exemplars answer, in the order in which they are listed. */
export const GROUP_QUESTIONS = {
  capital: 'How much capital, and which line uses it?',
  reinsurance: 'Is the reinsurance worth its cost?',
  reserves: 'Will the reserves be enough?',
  pricing: 'What should we charge?',
  economy: 'What could rates, prices and markets do?',
  company: 'How will the whole company fare?',
  valuation: 'What is the company worth?',
} as const;

export type ExemplarGroup = keyof typeof GROUP_QUESTIONS;

/** A ready-made workbook that reproduces a paper. */
export interface Exemplar {
  /** As `dfa example` takes it. */
  readonly name: string;
  readonly group: ExemplarGroup;
  readonly title: string;
  readonly paper: string;
  /** What a manager would ask of it. */
  readonly question: string;
  /** How many trials its figures need, where the default does not suit. */
  readonly trials?: number;
  build(): SheetPlan[];
}
