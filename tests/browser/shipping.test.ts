import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseXML } from '@borgar/simple-xml';
import { contentSecurityPolicy } from '../../scripts/content-security-policy.cjs';
import { documentedFunctions, functionReference } from '../../scripts/functionReference';
import { siteAddress, writeSite } from '../../scripts/write-site.cjs';
import { book } from '../support/books';
import { builtAddin, closeAddins, closeBrowser, openAddin } from './browser';
import { eventually } from './drive';

const ADDRESS = 'https://tools.example.com/r&d/dfa/';
const START_UP_BUDGET = 75_000;

const site = mkdtempSync(join(tmpdir(), 'dfa-site-'));
const read = (file) => readFileSync(join(site, file));
let manifest;
let metadata;

beforeAll(() => {
  writeSite(builtAddin(), siteAddress(ADDRESS.slice(0, -1)), site);
  manifest = parseXML(read('manifest.xml').toString()).root;
  metadata = JSON.parse(read('functions.json').toString());
}, 600_000);
afterEach(closeAddins);
afterAll(() => (rmSync(site, { recursive: true }), closeBrowser()));

const descendants = (element) => element.children.flatMap((child) => [child, ...descendants(child)]);
const all = (name, within = manifest) => descendants(within).filter((element) => element.tagName === name);
const childNames = (element) => element.children.map((child) => child.tagName).join(' ');
const resources = () =>
  new Map<string, any>(
    descendants(all('Resources')[0])
      .filter((each) => each.getAttribute('id'))
      .map((each) => [each.getAttribute('id'), each]),
  );
const resolve = (element) => resources().get(element.getAttribute('resid')).getAttribute('DefaultValue');
const fileOf = (url) => url.slice(ADDRESS.length);
const sizeOf = (url) => [16, 20].map((offset) => read(fileOf(url)).readUInt32BE(offset));

describe('the manifest', () => {
  test("has its elements in the schema's order", () => {
    expect(childNames(manifest)).toBe(
      'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides',
    );
    expect(childNames(all('Host')[1])).toBe('Runtimes AllFormFactors DesktopFormFactor');
    expect(childNames(all('ExtensionPoint')[0])).toBe('Script Page Metadata Namespace');
    expect(childNames(all('Resources')[0])).toBe('Images Urls ShortStrings LongStrings');
    expect(all('Control').map(childNames)).toEqual(Array(3).fill('Label Supertip Icon Action'));
  });

  test('uses every resource, each of the right kind and length', () => {
    const KINDS = {
      Image: 'Images',
      Label: 'ShortStrings',
      Title: 'ShortStrings',
      Namespace: 'ShortStrings',
      Description: 'LongStrings',
    };
    const users = descendants(manifest).filter((element) => element.getAttribute('resid'));
    expect(new Set(users.map((user) => user.getAttribute('resid')))).toEqual(new Set(resources().keys()));
    for (const user of users) {
      expect(resources().get(user.getAttribute('resid')).parentNode.tagName).toBe(KINDS[user.tagName] ?? 'Urls');
      expect(user.getAttribute('resid').length).toBeLessThanOrEqual(32);
      expect(resolve(user).length).toBeLessThanOrEqual(125);
    }
  });

  test('gives the functions, the ribbon and the pane one lasting runtime', () => {
    const [runtime] = all('Runtime');
    const users = [all('Page')[0].children[0], ...all('FunctionFile'), ...all('SourceLocation', all('Group')[0])];
    expect(users.map((user) => user.getAttribute('resid'))).toEqual(Array(3).fill(runtime.getAttribute('resid')));
    expect([runtime.getAttribute('lifetime'), all('TaskpaneId'), resolve(all('Namespace')[0])]).toEqual([
      'long',
      [],
      'DFA',
    ]);
  });

  test('names only files of the site, and icons of the sizes that it says', () => {
    const urls = descendants(manifest)
      .map((element) => element.getAttribute('DefaultValue'))
      .filter((value) => value?.includes('://'));
    expect(urls.length).toBeGreaterThan(10);
    expect(urls.filter((url) => !url.startsWith(ADDRESS) || !existsSync(join(site, fileOf(url))))).toEqual([]);
    for (const icon of all('Icon'))
      expect(icon.children.map((image) => image.getAttribute('size'))).toEqual(['16', '32', '80']);
    for (const image of all('Icon').flatMap((icon) => icon.children))
      expect(sizeOf(resolve(image))).toEqual([+image.getAttribute('size'), +image.getAttribute('size')]);
    expect(
      ['IconUrl', 'HighResolutionIconUrl'].map((name) => sizeOf(all(name)[0].getAttribute('DefaultValue'))[0]),
    ).toEqual([32, 64]);
  });

  test('has icons that may be cached, and scripts that are checked for updates', () => {
    const rules = read('_headers')
      .toString()
      .split(/\n(?=\S)/)
      .map((rule) => rule.trim().split(/\n\s+/));
    const cachingOf = (url) =>
      rules
        .filter(([path]) => new RegExp(`^${path.replace('*', '.*')}$`).test(new URL(url).pathname))
        .flatMap(([, ...headers]) => headers.filter((header) => header.startsWith('Cache-Control')));
    for (const image of all('Icon').flatMap((icon) => icon.children))
      expect(cachingOf(resolve(image))).toEqual(['Cache-Control: public, max-age=86400']);
    for (const file of ['taskpane.html', 'functions.js', 'functions.json'])
      expect(cachingOf(ADDRESS + file)).toEqual(['Cache-Control: no-cache']);
  });

  test.each(['http://a.example', 'a.example', 'https://a.example/?x', 'https://me:secret@a.example'])(
    'is not made for %s',
    (address) => {
      expect(() => siteAddress(address)).toThrow('not a plain HTTPS address');
    },
  );
});

describe('the functions', () => {
  test("are all declared, within Excel's rules", () => {
    expect(metadata.functions.map(({ id }) => `DFA.${id}`)).toEqual(documentedFunctions.map(({ name }) => name));
    expect(metadata.allowErrorForDataTypeAny).toBe(true);
    for (const { id, name, description, parameters, result, options } of metadata.functions) {
      expect(name).toBe(id);
      expect(name).toMatch(/^[A-Z]{3,}$/);
      expect(name).not.toMatch(/^(RUN|ECHO|CALL|EXEC|HALT|STEP|WAIT|RESULT|RETURN|REGISTER)$/);
      for (const text of [description, ...parameters.map((parameter) => parameter.description)])
        expect([name, text]).toEqual([name, expect.stringMatching(/^\S.{1,254}$/)]);
      expect(new Set(parameters.map((parameter) => parameter.name)).size).toBe(parameters.length);
      expect(parameters.slice(0, -1).filter((parameter) => parameter.repeating)).toEqual([]);
      expect(parameters.map((parameter) => (parameter.optional ? '?' : '!')).join('')).toMatch(/^!*\?*$/);
      if (options.requiresParameterAddresses)
        expect([name, result.dimensionality, options.volatile]).toEqual([name, 'matrix', undefined]);
    }
  });

  test('are volatile only where they draw, and for the status', () => {
    const isVolatile = (name) => metadata.functions.find(({ id }) => id === name).options.volatile ?? false;
    expect(['NORMAL', 'COPULA', 'COMPOUND', 'STATUS', 'TVAR', 'OUTPUT', 'STDERR'].map(isVolatile)).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  test('have examples that run, on a page that is up to date (npm run docs)', async () => {
    expect(readFileSync(join(__dirname, '../../docs/functions.md'), 'utf8').replaceAll('\r', '')).toBe(
      await functionReference(),
    );
  });

  test('start from one small script, under the content security policy', () => {
    const page = read('taskpane.html').toString();
    expect([...page.matchAll(/<script[^>]* src="([^"?]*)/g)].map((match) => match[1])).toEqual([
      'https://appsforoffice.microsoft.com/lib/1/hosted/office.js',
      'functions.js',
    ]);
    expect(read('functions.js').length).toBeLessThan(START_UP_BUDGET);
    expect(page.slice(0, page.indexOf('functions.js'))).toContain(contentSecurityPolicy);
    expect(read('_headers').toString()).toContain(contentSecurityPolicy);
    const evaluates = (file) => file.endsWith('.js') && /(^|[^.\w])eval\(/.test(read(file).toString());
    expect(readdirSync(site).filter(evaluates)).toEqual([]);
  });
});

test('in the preview, every example answers in its cell, every button is bound, and the grid can be edited', async () => {
  const examples = documentedFunctions.map(({ example }, i) => [`Examples!A${1 + 30 * i}`, `=${example}`]);
  const needed = documentedFunctions.flatMap(({ exampleCells = {} }) =>
    Object.entries(exampleCells).map(([cell, content]) => [`Examples!${cell}`, content]),
  );
  const { excel, page, pane, faults } = await openAddin(
    book({ A1: 2, A2: '=A1*2', A3: '<img src=x>', ...Object.fromEntries([...examples, ...needed]) }),
    { grid: true },
  );
  await excel.settle();
  await eventually(() => {
    const failed = examples.filter(([cell]) => excel.cell(cell).value instanceof Object);
    expect(failed.map(([cell, formula]) => [formula, excel.cell(cell).value])).toEqual([]);
  });
  const bound = await pane.evaluate('Object.keys(Office.actions._association.mappings).sort()');
  expect(bound).toEqual(
    all('FunctionName')
      .map((name) => name.textContent.toUpperCase())
      .sort(),
  );

  await page.click('[data-cell=A1]');
  await page.keyboard.type('21\n');
  await page.locator('[data-cell=A2]', { hasText: '42' }).waitFor();
  expect(await page.textContent('[data-cell=A3]')).toBe('<img src=x>');

  // The policy is in force, and a breach of it would fail a test.
  expect(faults).toEqual([]);
  const breach = page.waitForEvent('console', (message) => message.text().includes('Content Security Policy'));
  await pane.evaluate(
    `document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))`,
  );
  await breach;
  expect(await pane.evaluate('window.ran')).toBeUndefined();
  expect(faults.splice(0)).not.toEqual([]);
});
