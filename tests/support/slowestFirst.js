const { default: Sequencer } = require('@jest/test-sequencer');

const SLOWEST = ['everyExemplar', 'running', 'views', 'excelSaysNo', 'selfTest', 'edits', 'installed', 'coverage'];
const rank = ({ path }) => SLOWEST.findIndex((name) => path.endsWith(`${name}.test.ts`)) >>> 0;

/** A fresh checkout has no timings, and a slow file that starts last would leave the other workers idle. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
};
