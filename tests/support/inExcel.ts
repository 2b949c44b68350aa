import { setTimeout as sleep } from 'node:timers/promises';
import { Session } from '../../src/addin/session/session';
import { connectToExcel } from '../../src/hosts/excel/connectToExcel';
import { declaredFunctions } from '../../src/hosts/excel/declaredFunctions';
import { registerFunctions } from '../../src/hosts/excel/registerFunctions';
import { FakeExcel, type FakeOptions } from '../../tools/fake-excel/fakeExcel';
import { loadOffice } from '../../tools/fake-excel/loadOffice';
import { book } from './books';

const TICK_MS = 50;
const PATIENCE_MS = 110_000;
const NEVER = new Promise(() => {});
let opened = 0;

/** For `afterAll`. */
export const closeExcel = () => void opened++;

/**
 * The whole add-in but its pane, over a fake Excel, with the engine in this thread. Office's objects are global, so
 * opening one workbook cuts off the add-in of the one before. `prepare` acts before the add-in starts.
 */
export async function inExcel(source = book({}), options: FakeOptions = {}, prepare = (_: FakeExcel): unknown => 0) {
  (globalThis as any).navigator ??= { hardwareConcurrency: 1 };
  const own = ++opened;
  const metadata = { allowErrorForDataTypeAny: true, functions: declaredFunctions };
  const excel = new FakeExcel(source, { metadata, ...options });
  prepare(excel);
  await loadOffice(excel);
  const host = connectToExcel();
  const session = new Session(new Proxy(host, { get: (target, key) => (own === opened ? target[key] : () => NEVER) }));
  session.reader.read().catch(() => undefined);
  registerFunctions((call) => session.answer(call));

  /** Resolves when neither side has anything left to do. */
  async function rest(quietMs = 400 + (options.eventMilliseconds ?? 0)) {
    const deadline = Date.now() + PATIENCE_MS;
    // Ticks, not time: the engine and the fake hold up this thread, and the add-in's timers with it.
    for (let [ticks, last] = [0, '']; ticks * TICK_MS < quietMs; await sleep(TICK_MS)) {
      const now = `${excel.actions.length} ${excel.calls.length}`;
      ticks = now === last && session.isIdle && !excel.isBusy ? ticks + 1 : 0;
      last = now;
      if (Date.now() > deadline) throw new Error(`No rest came. Last actions: ${excel.actions.slice(-8)}`);
    }
  }
  return {
    excel,
    host,
    session,
    rest,
    state: () => session.store.state,
    costOf: (act: () => unknown) => excel.costOf(act, rest),
    /** Fails if the pane has anything to say of it. */
    async simulate() {
      await session.runner.simulate();
      expect([session.store.state.message, session.store.state.readFault]).toEqual([undefined, undefined]);
    },
  };
}
