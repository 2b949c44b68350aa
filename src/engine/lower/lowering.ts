import { Columns } from '../../ir/columns';
import type { Outcome } from './outcome';

/** What, besides the workbook, decides the columns that a formula is lowered to. */
export interface Terms {
  readonly simulation: number;
  /** Whether a lookup reads all of its table. Sobol points go to the draws in the order met, so that order is fixed. */
  readonly readsAhead: boolean;
}

/** A graph, and the terms on which formulas are lowered onto it. */
export interface Lowering extends Terms {
  readonly columns: Columns;
}

/** One formula under one set of inputs. Models share it, and so its outcome, unless a change between them reaches it. */
export class Version {
  private lowering?: Lowering = undefined;
  private outcome?: Outcome = undefined;

  on(lowering: Lowering): Outcome | undefined {
    return this.lowering === lowering ? this.outcome : undefined;
  }

  keep(lowering: Lowering, outcome: Outcome): void {
    this.lowering = lowering;
    this.outcome = outcome;
  }
}

/** A graph is begun anew once it has this many columns, and this many times what its first run made. */
const OUTGROWN = { columns: 200_000, times: 3 };

/** The graph that a model shares with all that `with` makes of it. Old versions' columns cannot pile up in it for ever. */
export class SharedGraph {
  private current?: Lowering;
  private firstSize = 0;

  /** The lowering for a run that starts now. */
  take(terms: Terms): Lowering {
    const { current } = this;
    if (current?.simulation !== terms.simulation || current.readsAhead !== terms.readsAhead) return this.renew(terms);
    const { columns } = current;
    this.firstSize ||= columns.weight;
    if (columns.weight > Math.max(OUTGROWN.columns, OUTGROWN.times * this.firstSize)) return this.renew(terms);
    columns.restartCount();
    return current;
  }

  renew({ simulation, readsAhead }: Terms): Lowering {
    this.firstSize = 0;
    return (this.current = { simulation, readsAhead, columns: new Columns() });
  }
}
