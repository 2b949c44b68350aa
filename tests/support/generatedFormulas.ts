import seedrandom from 'seedrandom';
import { catalogue, isSimulationFunction } from '../../src/functions/catalogue';
import { parameterAt, takesOneValue } from '../../src/functions/parameters';
import soundCalls from '../data/soundCalls.json';
import { calculate } from './formulas';

const oneOf = (values) => `=CHOOSE(1+RAND()*${values.split(',').length},${values})`;
const MIXED = '0,1,-2.5,3,"","a","A","b*","3",">1",TRUE,FALSE,#N/A,#DIV/0!';

/** Column A is of every type, B is whole numbers, and C is continuous or now and then fails. */
export const RANDOM_CELLS = {
  A1: oneOf(MIXED),
  A2: oneOf(MIXED),
  A3: oneOf('"a","b","c"'),
  A4: oneOf('1,2,"",FALSE'),
  B1: '=INT(RAND()*4)',
  B2: '=1+INT(RAND()*3)',
  B3: '=INT(RAND()*7)-2',
  B4: oneOf('1,2,2,3,#N/A'),
  C1: '=RAND()',
  C2: '=RAND()*8-3',
  C3: '=RAND()*5',
  C4: '=SQRT(RAND()-0.2)',
};

/** Sorted keys, unsorted keys, text, and a mixture with a blank. */
export const FIXED_CELLS = {
  D1: [
    [0, 3, 'a', 10],
    [1, 0.5, 'b', null],
    [1, 4, 'B', '3'],
    [2.5, -1, 'c', true],
  ],
};

const NUMBERS = ['B1', 'B2', 'B3', 'B4', 'C1', 'C2', 'C3', 'C4', '0', '1', '2', '-1', '0.5', '3'];
const SCALARS = [...NUMBERS, 'A1', 'A2', 'A3', 'A4', 'G2', 'G3', 'TRUE', '"a"', '""', '"2"', '#N/A', 'INDEX(G1:G4,B2)'];
const LINES = [...'ABCDEFG'].map((column) => `${column}1:${column}4`);
const RANGES = [...LINES, ...LINES, 'B1:C4', 'D1:G4', 'A1:C4', 'B1:C2', 'B2:E2', 'C:C', '{1;2;3;4}', '{1,"a",TRUE}'];

/** `n` is a number, `v` any value, `t` a test, `k` a criterion, `l` a column of four, `p` a reference, `r` any array. */
const FORMS = {
  n: [
    ...['(n+n)', '(n-n)', '(n*n)', '(v/v)', '(n^n)', '-v', 'IF(t,n,n)', 'IFERROR(v,n)', 'IFNA(v,n)', 'N(v)', 'TYPE(v)'],
    ...[
      'SUM(r)',
      'MAX(r,n)',
      'MIN(r)',
      'COUNT(r,v)',
      'COUNTA(r)',
      'AVERAGE(r,v)',
      'SUMPRODUCT(l,l)',
      'ROWS(r)',
      'ROW(p)',
    ],
    ...[
      'MATCH(v,l,n)',
      'MATCH(v,l,0)',
      'MATCH(n,l)',
      'MATCH(n,l,-1)',
      'XMATCH(v,l,n,n)',
      'XMATCH(v,l,-1,2)',
      'XMATCH(n,l,1)',
    ],
    ...[
      'COUNTIF(p,k)',
      'SUMIF(p,k)',
      'SUMIF(p,k,p)',
      'COUNTIFS(A1:A4,k,C1:C4,k)',
      'AVERAGEIFS(l,B1:B4,k)',
      'MAXIFS(l,l,k)',
    ],
    ...[
      'COUNTBLANK(p)',
      'REDUCE(n,l,LAMBDA(x,y,IF(y>x,y,x+n)))',
      'SUBTOTAL(9,p)',
      'AGGREGATE(9,6,r)',
      'DSUM(B1:F4,2,F1:F2)',
    ],
  ],
  v: [
    ...[
      'n',
      'n',
      't',
      '(v&v)',
      'IF(v,v,v)',
      'IF(t,v)',
      'IFS(t,v,v,v)',
      'SWITCH(v,v,v,v)',
      'CHOOSE(n,v,v,v)',
      'LET(x,v,IF(t,x,v))',
    ],
    ...[
      'INDEX(l,n)',
      'INDEX(r,n,n)',
      'VLOOKUP(v,D1:G4,n,t)',
      'VLOOKUP(v,r,2,0)',
      'VLOOKUP(n,r,1)',
      'HLOOKUP(v,r,2)',
      'LOOKUP(v,l,l)',
    ],
    ...['XLOOKUP(v,l,l)', 'XLOOKUP(v,l,l,v,-1)', 'XLOOKUP(v,l,l,v,0,-1)', 'OFFSET(B2,B3,B1)', 'CELL("type",p)', '@r'],
  ],
  t: [
    '(v=v)',
    '(v<>v)',
    '(v<v)',
    '(n>n)',
    '(v>=v)',
    '(n<=n)',
    'AND(t,v)',
    'OR(r)',
    'XOR(v,r)',
    'NOT(v)',
    'ISNA(v)',
    'ISBLANK(v)',
    'ISREF(v)',
  ],
  k: ['v', '">0"', '"<>1"', '"a"', '"<>"', '"<=b"', '"?"', '">"&n', '"<="&n', '"<>"&n', '"="&v'],
  l: [
    '(l*n)',
    '(l>n)',
    'IF(t,l,l)',
    'IF(l,l,v)',
    'IFERROR(l,v)',
    'INDEX(A1:G4,0,B2+B1)',
    'SORT(l)',
    'SORTBY(l,l,-1)',
    'MAP(l,LAMBDA(x,x+n))',
    'SCAN(n,l,LAMBDA(x,y,MAX(x,y)))',
  ],
  p: [
    'IF(t,p,p)',
    'CHOOSE(B2,p,p,p)',
    'OFFSET(A1,B1,B2,B2)',
    'B1:INDEX(C1:C4,B4)',
    'INDEX(A1:G4,B1,B2)',
    'XLOOKUP(n,D1:D4,A1:C4)',
    'TAKE(A1:C4,B3)',
  ],
  r: [
    ...[
      'l',
      'l',
      'p',
      'v',
      'IF(t,r,v)',
      '(r+r)',
      'FILTER(l,l)',
      'FILTER(l,l>n,v)',
      'UNIQUE(l)',
      'DROP(r,n)',
      'TOCOL(r,B1)',
      'VSTACK(r,r)',
    ],
    ...[
      'TRANSPOSE(r)',
      'CHOOSEROWS(r,n,n)',
      'WRAPROWS(l,B2,v)',
      'BYROW(r,LAMBDA(x,SUM(x)))',
      'SEQUENCE(B2,1,n)',
      'EXPAND(l,B3+3,1,v)',
    ],
  ],
};
const LEAVES = {
  n: NUMBERS,
  v: SCALARS,
  t: ['(C1>0.5)', '(B1=1)', '(C4<0.6)', 'A1', 'TRUE'],
  k: FORMS.k.slice(1, 7),
  l: LINES,
  p: RANGES.slice(0, -2),
  r: RANGES,
};

/** These may give an array of another size in each trial, which stops a run. */
const UNSTEADY = ['TEXTSPLIT', 'REGEXEXTRACT', 'FREQUENCY'];

/** Every other function of values. A draw among them is given its uniform. */
const CALLABLE = catalogue.filter(
  ({ kind, name, unrepeatable }) =>
    kind === 'plain' && /^[A-Z]/.test(name) && !unrepeatable && !UNSTEADY.includes(name),
);
const BUILT_IN = CALLABLE.filter(({ name }) => !isSimulationFunction(name));

/** Functions that generated arguments seldom suit. */
const SOUND_CALLS = Object.fromEntries(soundCalls.map((call) => [call.slice(0, call.indexOf('(')), call]));

const TYPICAL = [
  [
    [1, 1, 0.3],
    [3, 2, 2.2],
    ['a', 3, 1.4],
    [2, 2, 0.7],
  ],
  [
    [3, 2, 0.6],
    [1, 1, 1.1],
    ['b', 1, 3.9],
    [1, 3, 0.4],
  ],
];

const answers = (formula, inputs) =>
  [calculate(formula, { ...FIXED_CELLS, A1: inputs })]
    .flat(2)
    .some((value) => value !== null && !String(value).startsWith('#'));

/** Seeded formulas over the whole catalogue, on `RANDOM_CELLS` and `FIXED_CELLS`. */
export function formulaGenerator(seed) {
  let random = seedrandom(String(seed));
  const pick = (list) => list[Math.floor(random() * list.length)];

  function argument(parameter, depth) {
    if (parameter.kind === 'uniform') return 'C1';
    if (parameter.kind === 'word') return `"${pick(parameter.words)}"`;
    return make(!takesOneValue(parameter) ? pick('llr') : parameter.kind === 'number' ? pick('nnnv') : 'v', depth);
  }

  function call({ name, parameters }, depth) {
    const isDraw = parameters.some(({ kind }) => kind === 'uniform');
    const optional = parameters.filter((each) => each.optional).length;
    const repeats = parameters.at(-1)?.repeats;
    const count = repeats
      ? parameters.length - 1 + repeats.length * pick([1, 2])
      : parameters.length - (isDraw ? 0 : Math.floor(random() * (optional + 1)));
    return `${name}(${Array.from({ length: count }, (_, i) => argument(parameterAt(parameters, i), depth))})`;
  }

  function make(type, depth) {
    if (depth === 0 || random() < 0.3) return pick(LEAVES[type]);
    if ((type === 'n' || type === 'v') && random() < 0.25) return call(pick(BUILT_IN), depth - 1);
    return pick(FORMS[type]).replace(/"[^"]*"|\b[nvtklpr]\b/g, (hole) =>
      hole in FORMS ? make(hole, depth - 1) : hole,
    );
  }

  /** Each function has a stream of its own, so that a new one leaves the others' formulas as they are. */
  function reseeded(definition) {
    random = seedrandom(`${seed} ${definition.name}`);
    return definition;
  }

  /** A known good call with its numbers made random; or else the first generated call that answers on typical inputs. */
  function soundCall(definition) {
    const known = SOUND_CALLS[definition.name] ?? (definition.exampleCells ? undefined : definition.example);
    if (known) return randomised(known);
    const tries = Array.from({ length: 200 }, () => call(definition, 0));
    return (
      tries.find((formula) => /[A-C]\d/.test(formula) && TYPICAL.every((inputs) => answers(formula, inputs))) ??
      tries[0]
    );
  }

  const varied = (x) => (Number.isInteger(x) ? `IF(C1<0.8,${x},${x + 1})` : `(${x}*(1-${pick(['C1', 'C3/5'])}/100))`);

  function randomised(formula) {
    const made = formula.replace(/"[^"]*"|\{[^}]*\}|[A-Z][A-Z\d.]*|(\d+\.?\d*)/g, (text, x) =>
      x ? varied(Number(x)) : text,
    );
    // Where all its numbers are in tables, the first table is one of two.
    return made !== formula
      ? made
      : formula.replace(/\{[^}]*\}/, (table) => `IF(C1<0.8,${table},IFERROR(${table}*1.01,${table}))`);
  }

  return {
    nested: () => make(pick('nnvvr'), pick([1, 2, 2, 3])),
    /** With arguments of any kind, so that many fail. */
    ofEachFunction: () => CALLABLE.map((definition) => call(reseeded(definition), 0)),
    /** With arguments that suit it in most trials. */
    soundOfEachFunction: () =>
      CALLABLE.filter(({ name }) => name !== 'NA').map((definition) => soundCall(reseeded(definition))),
  };
}
