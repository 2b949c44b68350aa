import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { readXlsx } from '../src/hosts/xlsx/readXlsx';
import { launchBrowser } from '../tests/browser/browserLaunch';
import type { Measurement } from './measurement';
import type { Job, Settings } from './measureOurs';
import type { Result } from './sides';

/** For a page, which Playwright sends no `Map`. It leaves out hidden rows. */
export const workbookAsJson = (file: Uint8Array): string =>
  JSON.stringify(readXlsx(file), (key, value) =>
    key === 'cells' ? [...value] : key === 'hiddenRows' ? undefined : value,
  );

/** Runs in the page. */
function measureInWorker({ book, job }: { book: string; job: Settings }): Promise<Measurement> {
  const worker = new globalThis.Worker('engine.js');
  worker.postMessage({ snapshot: JSON.parse(book, (key, value) => (key === 'cells' ? new Map(value) : value)), job });
  return new Promise((resolve, reject) =>
    Object.assign(worker, { onmessage: ({ data }: MessageEvent) => resolve(data), onerror: reject }),
  );
}

/** The largest resident size of any of the browser's renderers, where the system tells it. */
async function peakBytes(processes: readonly { type: string; id: number }[]): Promise<number | undefined> {
  const statuses = await Promise.all(
    processes
      .filter(({ type }) => type === 'renderer')
      .map(({ id }) => readFile(`/proc/${id}/status`, 'utf8').catch(() => '')),
  );
  return Math.max(0, ...statuses.map((status) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0))) || undefined;
}

/** Works in a blank page, whose site has the scripts of `folder`. */
export async function inPage<T>(folder: string, work: (page: Page, browser: Browser) => Promise<T>): Promise<T> {
  const browser = await launchBrowser();
  const server = createServer(async ({ url = '' }, response) => {
    const [name, isScript] = [basename(url), url.endsWith('.js')];
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? await readFile(join(folder, name)) : '');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return await work(page, browser);
  } finally {
    await browser.close();
    server.close();
  }
}

export function inChromium({ file, ...job }: Job): Promise<Result> {
  return inPage(join(__dirname, '../browser'), async (page, browser) => {
    const measurement = await page.evaluate(measureInWorker, { book: workbookAsJson(file), job });
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    return { ...measurement, version: `v${browser.version().split('.')[0]}`, peakBytes: await peakBytes(processInfo) };
  }).catch((error: Error) => ({ missing: error.message.split('\n')[0] }));
}
