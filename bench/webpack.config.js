const path = require('node:path');
const [{ mode, resolve, module: rules, stats }] = require('../webpack.config')();

const common = {
  mode,
  resolve,
  module: rules,
  stats,
  context: path.resolve(__dirname, '..'),
  optimization: { minimize: false },
  performance: false,
};
const output = (folder) => ({ path: path.resolve(__dirname, '../out/bench', folder), clean: true });

module.exports = [
  {
    ...common,
    target: 'node20',
    entry: { main: './bench/main.ts', child: './bench/child.ts' },
    output: output('node'),
    externals: {
      hyperformula: 'commonjs hyperformula',
      '@ironcalc/wasm': 'import @ironcalc/wasm/wasm.js',
      'playwright-core': 'commonjs playwright-core',
      '@sparticuz/chromium': 'import @sparticuz/chromium',
    },
  },
  { ...common, target: 'webworker', entry: { engine: './bench/browserWorker.ts' }, output: output('browser') },
];
