import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createContext, runInContext, Script } from 'node:vm';
import type { FakeExcel } from './fakeExcel';

export const OFFICE_FOLDER = join(dirname(require.resolve('@microsoft/office-js/package.json')), 'dist');
export const BRIDGE_FILE = join(__dirname, 'bridge.js');

const scripts = new Map<string, Script>();

function run(file: string, context: object) {
  if (!scripts.has(file)) scripts.set(file, new Script(readFileSync(file, 'utf8'), { filename: file }));
  scripts.get(file)!.runInContext(context);
}

/** Starts Microsoft's office.js in a vm over `excel`, and makes its globals those of the calling test. */
export async function loadOffice(excel: FakeExcel) {
  const storage = { getItem: () => null, setItem() {}, removeItem() {} };
  const head = {
    appendChild(script) {
      setImmediate(() => {
        run(script.src, window);
        script.onload?.();
      });
    },
  };
  const first = join(OFFICE_FOLDER, 'office.js');
  const window = createContext({
    console,
    performance,
    // The library's idle timers must not keep the process alive.
    setTimeout: (...args: Parameters<typeof setTimeout>) => setTimeout(...args).unref(),
    clearTimeout,
    navigator: { userAgent: 'node' },
    location: { href: 'https://localhost/', protocol: 'https:', search: '', hash: '' },
    history: {},
    name: '',
    localStorage: storage,
    sessionStorage: storage,
    addEventListener() {},
    document: {
      readyState: 'complete',
      head,
      getElementsByTagName: (tag) => (tag === 'script' ? [{ src: first }] : [head]),
      createElement: () => ({ setAttribute() {} }),
      addEventListener() {},
    },
  });
  runInContext('var window = globalThis, self = window, top = window, parent = window;', window);
  run(BRIDGE_FILE, window);
  window.installBridge({
    ...excel.options,
    execute: (method, parameters) => new Promise(setImmediate).then(() => excel.execute(method, parameters)),
    listen: async (receive) => excel.connect(receive),
  });
  run(first, window);
  await window.Office.onReady();
  const { Office, Excel, OfficeExtension, CustomFunctions } = window;
  Object.assign(globalThis, { Office, Excel, OfficeExtension, CustomFunctions });
}
