import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { launchBrowser } from '../tests/browser/browserLaunch';
import type { Measurement } from './measurement';
import type { Job } from './measureOurs';
import type { Result } from './sides';

/** Runs in the page. */
async function measureInWorker(job: Omit<Job, 'file'>): Promise<Measurement> {
  const file = new Uint8Array(await (await fetch('book.xlsx')).arrayBuffer());
  const worker = new globalThis.Worker('engine.js');
  worker.postMessage({ ...job, file });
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

export async function inChromium({ file, ...job }: Job): Promise<Result> {
  const browser = await launchBrowser().catch((error: Error) => error);
  if (browser instanceof Error) return { missing: browser.message.split('\n')[0] };
  const server = createServer(async ({ url = '' }, response) => {
    const isScript = url.endsWith('.js');
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(
      isScript ? await readFile(join(__dirname, '../browser', basename(url))) : url.endsWith('.xlsx') ? file : '',
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const measurement = await page.evaluate(measureInWorker, job);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    return { ...measurement, version: `v${browser.version().split('.')[0]}`, peakBytes: await peakBytes(processInfo) };
  } finally {
    await browser.close();
    server.close();
  }
}
