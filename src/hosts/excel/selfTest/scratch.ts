import { type Box, cellKey, parseRange } from '../../../workbook/address';
import type { Cell, Snapshot } from '../../../workbook/snapshot';
import { isError, type Value } from '../../../workbook/value';
import type { Entry } from '../entryOf';
import { rangeAt } from '../ranges';
import { borrowers, type FunctionCall, type FunctionHandler } from '../registerFunctions';
import { ask, runInExcel } from '../runInExcel';
import type { WorkbookHost } from '../workbookHost';
import { readSheets } from '../workbookReader';

const POLLS = { most: 60, milliseconds: 150 };

/** A hidden sheet on which one assumption is tried. */
export class Scratch {
  /** Those that Excel has made from this sheet. */
  readonly calls: FunctionCall[] = [];
  answer: FunctionHandler = () => 1;

  constructor(
    readonly id: string,
    readonly name: string,
    /** Whether Excel has told of an edit to this sheet. */
    readonly wasEdited: () => boolean,
  ) {}

  /** Runs one batch. `queue` may give a function that reads what it loaded. */
  ask<T = void>(
    queue: (sheet: Excel.Worksheet, range: (address: string) => Excel.Range) => (() => T) | void,
  ): Promise<T> {
    return ask(({ workbook }) => {
      const sheet = workbook.worksheets.getItem(this.id);
      return queue(sheet, (address) => rangeAt(sheet, parseRange(address) as Box)) ?? (() => undefined as T);
    });
  }

  enter(entries: Readonly<Record<string, Entry>>): Promise<void> {
    return runInExcel(({ workbook }) => {
      const sheet = workbook.worksheets.getItem(this.id);
      for (const [address, entry] of Object.entries(entries)) rangeAt(sheet, parseRange(address)!).formulas = [[entry]];
    });
  }

  /** Whether something comes true within some seconds. */
  async comesTrue(test: () => boolean | Promise<boolean>): Promise<boolean> {
    for (let poll = 0; poll < POLLS.most; poll++) {
      if (await test()) return true;
      await new Promise((resolve) => setTimeout(resolve, POLLS.milliseconds));
    }
    return false;
  }

  /** The sheet as the add-in reads any other, once no cell is busy. */
  async read(): Promise<Snapshot> {
    let cells = new Map<number, Cell>();
    await this.comesTrue(async () => {
      ({ cells } = (await readSheets([this.id], true)).get(this.id)!);
      return ![...cells.values()].some(({ value }) => isError(value) && /^#(BUSY|GETTING)/.test(value.error));
    });
    return { sheets: [{ name: this.name, cells }], names: [] };
  }

  async cells(...addresses: string[]): Promise<Cell[]> {
    const [{ cells }] = (await this.read()).sheets;
    return addresses.map((address) => cells.get(cellKey(parseRange(address)!.top, parseRange(address)!.left)) ?? {});
  }

  /** Errors as their codes. */
  async shown(...addresses: string[]): Promise<Value[]> {
    return (await this.cells(...addresses)).map(({ value = null }) => (isError(value) ? value.error : value));
  }
}

export function withScratch<T>(host: WorkbookHost, work: (scratch: Scratch) => Promise<T>): Promise<T> {
  return host.withScratchSheet(({ id, name, wasEdited }) => {
    const scratch = new Scratch(id, name, wasEdited);
    borrowers.set(name, (call) => {
      scratch.calls.push(call);
      return scratch.answer(call);
    });
    return work(scratch).finally(() => borrowers.delete(name));
  });
}
