import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { contentSecurityPolicy } from '../../scripts/content-security-policy.cjs';
import type { FakeExcel } from '../fake-excel/fakeExcel';
import { BRIDGE_FILE, OFFICE_FOLDER } from '../fake-excel/loadOffice';
import { act } from './act';
import { renderWorkbook } from './renderWorkbook';

const CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.png': 'image/png',
};

function bridgeScript({ options }: FakeExcel) {
  return `${readFileSync(BRIDGE_FILE, 'utf8')}
    installBridge({
      ...${JSON.stringify({ ...options, metadata: undefined })},
      execute: (...call) => fetch('/excel/execute', { method: 'POST', body: JSON.stringify(call) }).then((answer) => answer.json()),
      listen: (receive) => new Promise((onopen) => Object.assign(new EventSource('/excel/messages'), { onopen, onmessage: ({ data }) => receive(...JSON.parse(data)) })),
    });`;
}

function openStream(response: ServerResponse) {
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('\n');
  return (...message: unknown[]) => void response.write(`data: ${JSON.stringify(message)}\n\n`);
}

/**
 * Serves, on loopback alone: the built add-in in `folder`, with office.js from node_modules in place of Microsoft's
 * network; the fake behind it; and, at `/`, a grid beside the pane.
 */
export async function serve(excel: FakeExcel, folder: string, port = 0) {
  const faults: unknown[] = [];

  function contentOf(path: string) {
    if (path === '/excel/bridge.js') return bridgeScript(excel);
    if (path === '/excel/workbook.json') return JSON.stringify(renderWorkbook(excel));
    const roots = { office: OFFICE_FOLDER, preview: join(__dirname, 'page') };
    const [, first, ...rest] = path.split('/');
    const file = Object.hasOwn(roots, first) ? join(roots[first], ...rest) : join(folder, path);
    if (!existsSync(file) || !statSync(file).isFile()) return undefined;
    if (path !== '/taskpane.html') return readFileSync(file);
    return readFileSync(file, 'utf8').replace(
      `<script src="${CDN}`,
      '<script src="/excel/bridge.js"></script><script src="/office/',
    );
  }

  async function answer(request, response: ServerResponse) {
    const { pathname } = new URL(request.url, url);
    // Another site that the same browser has open must not reach the workbook.
    const isOurs = `http://${request.headers.host}` === url && (request.headers.origin ?? url) === url;
    if (!isOurs) return response.writeHead(403).end();
    if (pathname === '/excel/messages') return excel.connect(openStream(response));
    if (pathname === '/excel/changes') return void (excel.onChange = openStream(response));
    if (pathname === '/excel/execute')
      return response.end(JSON.stringify(await excel.execute(...((await json(request)) as [number, unknown[]]))));
    if (pathname === '/excel/act') return response.end(act(excel, await json(request)));
    const path = pathname === '/' ? '/preview/index.html' : pathname;
    const content = contentOf(path);
    if (content === undefined) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    // A worker is governed by its own headers, not by the page's.
    response.setHeader('content-security-policy', contentSecurityPolicy);
    response
      .writeHead(200, { 'content-type': `${TYPES[extname(path)] ?? 'application/octet-stream'}; charset=utf-8` })
      .end(content);
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error) => {
      if (request.aborted) return;
      faults.push(error);
      console.error(error);
      response.destroy();
    }),
  );
  await new Promise<void>((resolve, reject) => server.on('error', reject).listen(port, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    faults,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
