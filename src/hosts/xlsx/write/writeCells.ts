import type { TrialCell } from '../../../engine/run/simulation';
import { UsageError } from '../../../workbook/problem';
import type { Cell } from '../../../workbook/snapshot';
import { child, childrenNamed, unescapeText } from '../package/parseXml';
import { dfaCallsIn } from '../read/plainCalls';
import { readSnapshot } from '../read/readSnapshot';
import { readWorkbookPart } from '../read/workbookPart';
import { cellChanges, type CellInput } from './cellChanges';
import { dynamicArrayMark } from './dynamicArrayMark';
import { content, tag } from './markup';
import type { PackageEditor } from './packageEditor';
import { SheetPatcher } from './sheetPatcher';
import { needsRestoring, storedFormula } from './storedFormula';

const callsDfa = ({ formula }: Cell): boolean => formula !== undefined && dfaCallsIn(formula).length > 0;

function restoreNames(parts: PackageEditor, workbook: string): void {
  const editor = parts.edit(workbook);
  for (const element of childrenNamed(child(editor.root, 'definedNames'), 'definedName')) {
    const formula = unescapeText(element.text);
    if (needsRestoring(formula))
      editor.replace(element, tag('definedName', element.attributes, content(storedFormula(formula))));
  }
  editor.save();
}

/** Writes inputs and formulas' results into the sheets, and puts every `DFA.*` call into the form that Excel stores. */
export function writeCells(parts: PackageEditor, inputs: readonly CellInput[], results: readonly TrialCell[]): void {
  const { part: workbook, sheets } = readWorkbookPart(parts.file);
  const snapshot = readSnapshot(parts.file);
  const changesBySheet = cellChanges(snapshot, inputs, results);
  let mark: number | undefined;
  let changedFormulas = false;
  for (const [place, { name, part }] of sheets.entries()) {
    const sheet = snapshot.sheets[place];
    const changes = changesBySheet.get(sheet)!;
    if (changes.size === 0 && ![...sheet.cells.values()].some(callsDfa)) continue;
    if (part === undefined) throw new UsageError(`The sheet "${name}" has no cells to write to.`);
    const patcher = new SheetPatcher(
      parts.edit(part),
      sheet,
      changes,
      () => (mark ??= dynamicArrayMark(parts, workbook)),
    );
    patcher.patch();
    changedFormulas ||= patcher.changedFormulas;
  }
  // Excel rebuilds a chain that is missing, but repairs the file if the chain lists a cell with no formula.
  if (changedFormulas) parts.detach(workbook, 'calcChain');
  restoreNames(parts, workbook);
}
