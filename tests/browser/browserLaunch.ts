import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell starts a page at a fraction of the cost. */
const COMMANDS = [
  'chromium-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
];
const MAC_APPLICATIONS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
];
/** Whatever a page tries, no name resolves. */
const ARGUMENTS = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-gpu'];

function installedBrowsers() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': PROGRAMFILES_X86 } = process.env;
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPLICATIONS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA].flatMap((folder) =>
      folder ? WINDOWS_PROGRAMS.map((program) => join(folder, program)) : [],
    ),
  ].filter((path) => existsSync(path));
}

/** Unpacks the Linux build that npm installed, with the libraries that a bare machine lacks, which it unpacks only for AWS Lambda. */
function packagedBrowser() {
  const script = `const { default: chromium } = await import('@sparticuz/chromium');
    console.log(JSON.stringify({ executablePath: await chromium.executablePath(), env: process.env }));`;
  const env = { ...process.env, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' };
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: __dirname, env, encoding: 'utf8' }),
  );
}

/** An installed Chrome, Edge or Chromium, else the packaged one. `DFA_BROWSER` gives another path, or `packaged`. */
export async function launchBrowser() {
  const chosen = process.env.DFA_BROWSER;
  if (chosen && chosen !== 'packaged') return chromium.launch({ executablePath: chosen, args: ARGUMENTS });
  for (const executablePath of chosen ? [] : installedBrowsers()) {
    // Some systems have a stub of that name which only says how to install it.
    const browser = await chromium.launch({ executablePath, args: ARGUMENTS }).catch(() => undefined);
    if (browser) return browser;
  }
  if (process.platform !== 'linux')
    throw new Error('Install Chrome or Edge, or set DFA_BROWSER to the path of a Chromium.');
  return chromium.launch({ ...packagedBrowser(), args: ARGUMENTS });
}
