import type { Explored } from '../analysis/explore/explored';
import { CURRENT_STATUS } from '../sheets/reportStatus';
import { SheetBuilder } from '../sheets/sheetBuilder';
import { stampSection } from './sections/runSections';

/** A report sheet that says which run it is from, and that the pane marks when the model moves on. */
export function stampedSheet({ simulation, fingerprint }: Explored, name: string, title: string): SheetBuilder {
  const sheet = new SheetBuilder(name, {
    title,
    subtitle: CURRENT_STATUS,
    columns: 6,
    labelWidth: 28,
    columnWidth: 18,
    isReport: true,
  });
  stampSection(sheet, simulation, fingerprint);
  return sheet;
}
