const path = require('node:path');
const CopyPlugin = require('copy-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { contentSecurityPolicy } = require('./scripts/content-security-policy.cjs');

const common = {
  mode: 'production',
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: { rules: [{ test: /\.tsx?$/, loader: 'swc-loader' }] },
  stats: 'errors-warnings',
};

const node = {
  ...common,
  name: 'node',
  target: 'node20',
  entry: {
    index: { import: './src/index.ts', library: { type: 'commonjs-static' } },
    cli: './src/cli/main.ts',
    worker: './src/engine/runtime/nodeWorker.ts',
  },
  output: { path: path.resolve(__dirname, 'dist/node'), clean: true },
  optimization: { minimize: false },
};

/** `--env quick` leaves the code unminified. */
const addin = ({ quick = false }) => ({
  ...common,
  name: 'addin',
  mode: quick ? 'development' : 'production',
  target: ['web', 'es2022'],
  devtool: false,
  entry: { functions: './src/addin/functions.ts' },
  output: { path: path.resolve(__dirname, 'dist/addin'), chunkFilename: '[name].[contenthash:8].js', clean: true },
  cache: {
    type: 'filesystem',
    cacheDirectory: path.resolve(__dirname, 'dist/cache'),
    buildDependencies: { config: [__filename] },
  },
  module: {
    rules: [
      { test: /declaredFunctions\.ts$/, resourceQuery: /^$/, loader: './scripts/declared-functions-loader.cjs' },
      ...common.module.rules,
    ],
  },
  optimization: {
    usedExports: true,
    sideEffects: true,
    minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.swcMinify, parallel: false })],
  },
  performance: false,
  plugins: [
    new HtmlPlugin({
      template: 'src/addin/taskpane.html',
      filename: 'taskpane.html',
      hash: true,
      minify: false,
      meta: { policy: { 'http-equiv': 'Content-Security-Policy', content: contentSecurityPolicy } },
    }),
    new CopyPlugin({ patterns: ['assets/*.png', 'assets/support.html'] }),
  ],
});

module.exports = (env = {}) => [node, addin(env)];
