/** A folder of src/ may import only from the rows below its own. docs/architecture.md gives each one's job. */
const LAYERS = [
  ['addin', 'cli'],
  ['hosts/excel', 'hosts/xlsx'],
  ['exemplars'],
  ['models'],
  ['reports'],
  ['analysis'],
  ['sheets'],
  ['persistence'],
  ['engine'],
  ['functions'],
  ['tables'],
  ['ir'],
  ['formula'],
  ['workbook'],
  ['actuarial'],
  ['statistics'],
  ['numerics'],
];

const inAny = (folders) => `^src/(${folders.join('|')})/`;

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => ({
    name: `imports-of-${folder}-point-down`,
    from: { path: inAny([folder]) },
    to: { path: '^src/', pathNot: inAny([folder, ...LAYERS.slice(depth + 1).flat()]) },
  })),
);

module.exports = {
  forbidden: [
    ...layerRules,
    { name: 'no-cycle', from: {}, to: { circular: true } },
    { name: 'every-folder-has-a-layer', from: {}, to: { path: '^src/.*/', pathNot: inAny(LAYERS.flat()) } },
    { name: 'the-product-stands-alone', from: { path: '^src/' }, to: { path: '^(tests|tools|bench|scripts)/' } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    exclude: 'node_modules',
    skipAnalysisNotInRules: true,
  },
};
