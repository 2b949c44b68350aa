import { DomainError } from '../../statistics/domainError';
import type { LabelledFigures } from '../summaries/figure';

/** One table of a capital report, for the sheet, the terminal and the pane alike. */
export interface CapitalTable {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly LabelledFigures[];
  readonly notes: readonly string[];
}

/** What `calculate` gives. Where the mathematics has no answer, the reason joins `notes`. */
export function orNoted<T>(notes: string[], subject: string, calculate: () => T): T | undefined {
  try {
    return calculate();
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    notes.push(`${subject}: ${error.message}`);
    return undefined;
  }
}
