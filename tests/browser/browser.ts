import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { buildAddin } from '../../scripts/build-addin.cjs';
import type { Snapshot } from '../../src/workbook/snapshot';
import { FakeExcel, type FakeOptions } from '../../tools/fake-excel/fakeExcel';
import type { FakeWorkbook } from '../../tools/fake-excel/workbook';
import { serve } from '../../tools/preview/serve';
import { launchBrowser } from './browserLaunch';

export interface AddinOptions extends FakeOptions {
  /** Shows the preview's grid beside the pane. */
  grid?: boolean;
  /** For Playwright: `viewport`, `forcedColors`, `deviceScaleFactor` and the like. */
  context?: BrowserContextOptions;
  /** Runs in the page before anything else. */
  initScript?: string | (() => void);
}

let browser: Promise<Browser> | undefined;
const open = new Set<() => Promise<void>>();

/** The path of the built add-in. `DFA_QUICK=1` leaves it unminified. */
export const builtAddin = (): string => buildAddin({ quick: Boolean(process.env.DFA_QUICK) });

/**
 * Opens the built add-in over a fake Excel. `pane` is its frame. Closing it fails if the page threw, broke its content
 * security policy, asked for anything beyond loopback, or used what the fake does not implement.
 */
export async function openAddin(source?: Snapshot | FakeWorkbook, options: AddinOptions = {}) {
  const folder = builtAddin();
  const metadata = JSON.parse(readFileSync(join(folder, 'functions.json'), 'utf8'));
  const excel = new FakeExcel(source, { metadata, ...options });
  const server = await serve(excel, folder);
  const context = await (
    await (browser ??= launchBrowser())
  ).newContext({
    viewport: { width: options.grid ? 1360 : 320, height: 800 },
    colorScheme: options.theme,
    locale: options.locale,
    ...options.context,
  });
  const faults: string[] = [];
  async function close() {
    if (!open.delete(close)) return;
    await context.close();
    server.close();
    const all = [...faults, ...server.faults, ...excel.unimplemented];
    if (all.length > 0) throw new Error(all.join('\n'));
  }
  open.add(close);
  context.on('request', (request) => {
    if (!/^(data|blob):/.test(request.url()) && !request.url().startsWith(`${server.url}/`))
      faults.push(`A request left loopback: ${request.url()}`);
  });
  if (options.initScript) await context.addInitScript(options.initScript);
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  await page.goto(`${server.url}/${options.grid ? '' : 'taskpane.html'}`);
  const pane = page.frame('pane') ?? page.mainFrame();
  await pane.evaluate('Office.onReady()');
  return { excel, page, pane, faults, close };
}

/** For `afterEach`. */
export async function closeAddins() {
  await Promise.all([...open].map((close) => close()));
}

/** For `afterAll`. */
export async function closeBrowser() {
  try {
    await closeAddins();
  } finally {
    await (await browser)?.close();
    browser = undefined;
  }
}
