import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { catalogue } from '../src/functions/catalogue';

const ROOT = join(__dirname, '..');
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const filesIn = (folder, ending) =>
  (readdirSync(join(ROOT, folder), { recursive: true }) as string[])
    .filter((file) => ending.test(file))
    .map((file) => join(folder, file));
const sources = new Map(filesIn('src', /\.tsx?$/).map((file) => [file, read(file)]));

test('every link in the docs leads to a file and a heading, and the README lists every page', () => {
  const pages = ['README.md', ...filesIn('docs', /\.md$/)];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const files = new Set([...pages, ...filesIn('docs', /\.png$/)]);
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, target, anchor]) => {
        const file = target ? join(dirname(page), target) : page;
        return !files.has(file) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(
    pages.slice(1).filter(
      (page) =>
        !read('README.md')
          .split('## Documentation')[1]
          .includes(`(docs/${relative('docs', page)}`),
    ),
  ).toEqual([]);
});

test('the arguments of every DFA function keep to one pattern', () => {
  /** Where a function has both, the first comes before the second. */
  const ORDER = [
    'mean sd',
    'min max',
    'deductible limit',
    'p tail',
    'measure parameter',
    'tail probabilities',
    'family parameters',
  ];
  const ours = catalogue.filter(({ name }) => name.startsWith('DFA.'));
  const breaches = ours.flatMap(({ name, parameters }) => {
    const all = parameters.flatMap((each) => each.repeats ?? [each]);
    const names = all.map((each) => each.name);
    const named = (wanted) => all.filter((each) => each.name === wanted);
    const rules = {
      'names are in camel case': names.every((each) => /^[a-z][A-Za-z]*$/.test(each)),
      'p is between 0 and 1': named('p').every(({ above, below }) => above === 0 && below === 1),
      'tail is upper or lower': named('tail').every(({ words }) => `${words}` === 'upper,lower'),
      'u is optional, and last but for by': named('u').every(
        (each) => each.optional && each === all.findLast(({ name }) => name !== 'by'),
      ),
      'layout is the first option': named('layout').every((each) => each === all.find(({ optional }) => optional)),
      'the order is the usual one': ORDER.map((pair) => pair.split(' ').map((each) => names.indexOf(each))).every(
        ([first, second]) => second < 0 || first < second,
      ),
    };
    return Object.entries(rules).flatMap(([rule, holds]) => (holds ? [] : [`${name}: ${rule}`]));
  });
  expect(ours.length).toBeGreaterThan(100);
  expect(breaches).toEqual([]);
});

test('every message is in whole sentences', () => {
  const messages = [...sources].flatMap(([file, text]) =>
    [...text.matchAll(/(?:new (?:Usage|Domain)Error\(|\bfail\(\s*'#[^']*',)\s*(['"`])(.*)\1,?\s*\)/g)].map(
      ([, , message]) => ({ file, message }),
    ),
  );
  expect(messages.length).toBeGreaterThan(200);
  // One may start with a flag, with the argument x or with a value, and end with another message.
  expect(messages.filter(({ message }) => !/^([A-Z"“$]|--|x ).*[.}]$/.test(message))).toEqual([]);
});
