import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import certificates from 'office-addin-dev-certs';
import webpack from 'webpack';
import DevServer from 'webpack-dev-server';
import configurations from '../webpack.config.js';
import { DEVELOPMENT_ADDRESS } from './development-address.cjs';

const SIDELOADER = 'office-addin-debugging@7.0.0';
const hasDesktopExcel = process.platform === 'win32' || process.platform === 'darwin';

const { trust, sideload } = new Command('npm start --')
  .description('Serves the add-in over HTTPS and, on Windows and Mac, opens it in Excel.')
  .option('--no-trust', 'do not add the development certificate to the trust store')
  .option('--no-sideload', 'only serve')
  .parse()
  .opts();
const isTrusted = trust && hasDesktopExcel;

async function untrustedCertificate() {
  const [ca, cert, key] = ['ca.crt', 'localhost.crt', 'localhost.key'].map((name) => resolve('dist/certificate', name));
  await certificates.generateCertificates(ca, cert, key);
  return { cert: readFileSync(cert), key: readFileSync(key) };
}

function explainUpload() {
  console.log(`
To use it in Excel on the web:
  1. Open ${DEVELOPMENT_ADDRESS}support.html${isTrusted ? '' : ' and accept the certificate'}.
  2. In a workbook, choose Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in.
  3. Pick ${resolve('manifest.xml')}.
  4. If Chrome or Edge asks whether the page may reach your local network, allow it.
Remove any deployed copy of the add-in first: Excel loads no two with the same functions.
Without Excel, stop this with Ctrl+C and use: npm run preview`);
}

const { hostname, port } = new URL(DEVELOPMENT_ADDRESS);
const compiler = webpack(configurations({ quick: true }).find(({ name }) => name === 'addin'));
const server = new DevServer(
  {
    host: hostname,
    port,
    server: {
      type: 'https',
      options: isTrusted ? await certificates.getHttpsServerOptions() : await untrustedCertificate(),
    },
    // Excel on the web fetches the metadata from its own origin.
    headers: ({ url }) => (url.startsWith('/functions.json') ? { 'Access-Control-Allow-Origin': '*' } : {}),
    static: false,
    client: false,
    hot: false,
    webSocketServer: false,
  },
  compiler,
);
await server.start();
await new Promise((built) => server.middleware.waitUntilValid(built));
console.log(`The add-in is at ${DEVELOPMENT_ADDRESS}taskpane.html. After a change to the code, reload the pane.`);

if (hasDesktopExcel && sideload) {
  const command = `npx --yes ${SIDELOADER} start manifest.xml desktop --app excel --no-debug --no-live-reload`;
  spawn(command, { shell: true, stdio: 'inherit' }).on('exit', (status) => {
    if (status === 0) console.log(`To take it out of Excel again: npx ${SIDELOADER} stop manifest.xml`);
    else explainUpload();
  });
} else explainUpload();
