import { toCol } from '@borgar/fx';
import fc from 'fast-check';
import { FIXED, mapRanges, seenFrom } from '../../src/formula/expression';
import { parseFormula } from '../../src/formula/parseFormula';
import { Shapes } from '../../src/formula/shapes';

/** The tree with each range as the cells that it stands for. */
const placed = (expression, boxOf) =>
  JSON.stringify(
    mapRanges(expression, (range) => ({ ...range, box: boxOf(range), relative: FIXED })),
    (key, value) =>
      key === 'linked'
        ? Boolean(value)
        : value && value.kind === 'call'
          ? Object.fromEntries(Object.entries(value).sort())
          : value,
  );

function expectAsParsed(shapes, formula, cell) {
  const shape = shapes.of(formula, cell);
  let parsed;
  try {
    parsed = parseFormula(formula);
  } catch (error) {
    return expect(shape).toEqual(error);
  }
  expect([formula, placed(shape, (range) => seenFrom(range, cell))]).toEqual([
    formula,
    placed(parsed, ({ box }) => box),
  ]);
}

test('copies of a formula share one shape, and others do not', () => {
  const shapes = new Shapes();
  const first = shapes.of('A1*$C$1+SUM(B$1:B1)', { row: 0, column: 3 });
  expect(shapes.of('A7*$C$1+SUM(B$1:B7)', { row: 6, column: 3 })).toBe(first);
  expect(shapes.of('A7*$C$7+SUM(B$1:B7)', { row: 6, column: 3 })).not.toBe(first);
  expect(shapes.of('A1*$C$1+SUM(B$1:B1)', { row: 6, column: 3 })).not.toBe(first);
});

test('a shape means what its formula does, whatever looks like a cell in it', () => {
  const dollar = fc.constantFrom('', '$');
  const cell = fc
    .tuple(dollar, fc.constantFrom(0, 1, 2, 17, 16_383, 16_384), dollar, fc.constantFrom(1, 2, 3, 1_048_576, 1_048_577))
    .map(([a, column, b, row]) => `${a}${toCol(column)}${b}${row}`);
  const patterns = [
    ...['@', '@:@', '@:@:@', 'SUM(@ @)', '@#', '@.:.@', 'A:B', '1:3', '@:B', 'A:@', '@:INDEX(@:@,2)'],
    ...[
      'Sheet1!@',
      "'Q1 A2'!@:@",
      "'it''s B2'!@",
      'Q1!@',
      'Q1:Q4!@',
      'Q1:Dec!@',
      'S!@:S!@',
      '[1]S!@',
      '#REF!@',
      '@:#REF!',
    ],
    ...[
      '"@"',
      '"a""@"&@',
      'T[@]',
      'T[[#This Row],[@]]',
      "T[a'[@]",
      'LOG10(@)',
      '1E3',
      '1.E2',
      'x.@',
      '_@',
      'é@',
      '@x',
      '@(2)',
    ],
  ];
  const term = fc
    .tuple(fc.constantFrom(...patterns), fc.infiniteStream(cell), fc.boolean())
    .map(([pattern, cells, isLower]) =>
      pattern.replace(/@/g, () => cells.next().value[isLower ? 'toLowerCase' : 'toString']()),
    );
  const formula = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join('+'));
  const position = fc.record({ row: fc.constantFrom(0, 1, 5, 1_048_575), column: fc.constantFrom(0, 2, 16_383) });
  const shapes = new Shapes();
  fc.assert(
    fc.property(formula, position, (text, at) => expectAsParsed(shapes, text, at)),
    { numRuns: 4000 },
  );
});
