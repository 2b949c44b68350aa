import { compile, type Model } from '../../engine/model';
import type { Snapshot } from '../../workbook/snapshot';

/** A worker's one model. Each reading of the workbook is laid over the last, so only what an edit reaches is done again. */
export class HeldModel {
  /** The latest, if the worker has had one. */
  model?: Model;

  of(snapshot: Snapshot): Model {
    return (this.model = this.model?.reread(snapshot) ?? compile(snapshot));
  }
}
