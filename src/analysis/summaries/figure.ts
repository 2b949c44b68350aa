import { DomainError } from '../../statistics/domainError';
import type { Estimate } from '../../statistics/estimate';

export interface Figure {
  /** Absent where the sample has no such figure, as a constant has no skewness. */
  readonly estimate?: Estimate;
  /** Why it cannot be trusted, if it cannot. */
  readonly warning?: string;
}

/** What `calculate` gives, or `undefined` where the mathematics has no answer. */
export function whereDefined<T>(calculate: () => T): T | undefined {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

export function figureOf(calculate: () => Estimate | undefined, warn?: () => string | undefined): Figure {
  const estimate = whereDefined(calculate);
  return estimate && Number.isFinite(estimate.value) ? { estimate, warning: warn?.() } : {};
}

/** A row of a table. A figure may have a format of its own. */
export interface LabelledFigures {
  readonly label: string;
  readonly format: string;
  readonly figures: readonly (Figure & { readonly format?: string })[];
}
