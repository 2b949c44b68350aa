import { type Command, Option } from 'commander';
import type { Tool } from '../analysis/decisions/decide';
import { TABLE_NAMES, type TableTool } from '../workbook/decisionTables';
import { addReportOptions, collect, WORKBOOK } from './sharedOptions';
import type { Terminal } from './terminal';

const FIGURE = 'a cell or name, a random one standing for its mean; or a formula, as in =DFA.VAR(Sheet!B9,0.99)';
const FIGURES = ['--figure <figure>', `${FIGURE}; may be a range, and be repeated`, collect] as const;

const tableOf = (tool: TableTool, what: string): [string, string] => [
  '--table <range>',
  `${what}, with its headings (default: the range named ${TABLE_NAMES[tool]})`,
];

const TOOLS: Record<Tool, (command: Command) => Command> = {
  strategies: (command) =>
    command
      .description('compare named sets of inputs side by side, on the same draws')
      .option(...tableOf('strategies', 'the table of strategies'))
      .option(...FIGURES)
      .option('--distribution <cell>', 'the output to overlay and test for dominance (default: the last)')
      .option('--no-distribution', 'compare the figures alone')
      .addOption(
        new Option('--tail <side>', 'its bad side: upper for a loss (default: both)').choices(['upper', 'lower']),
      ),
  sweep: (command) =>
    command
      .description('run each value of one input, or each pair of values of two')
      .requiredOption(
        '--vary <cell=values>',
        'from:to:count, as in Sheet!B2=0:50%:11, or a list, as in B2=1;2;5; once or twice',
        collect,
      )
      .option(...FIGURES),
  tornado: (command) =>
    command
      .description('rank the inputs by how far each moves a figure')
      .requiredOption('--figure <figure>', FIGURE)
      .option('--input <range>', 'move only these; may be repeated (default: every blue input)', collect)
      .option('--change <share>', 'how far each moves, either way (default: 10%)'),
  seek: (command) =>
    command
      .description('find the input at which a figure meets a target')
      .requiredOption('--figure <figure>', FIGURE)
      .requiredOption('--target <number>', 'such as 0.5%')
      .requiredOption('--input <cell>', 'the input to change')
      .option('--min <number>', 'its least value')
      .option('--max <number>', 'its greatest value'),
  optimise: (command) =>
    command
      .alias('optimize')
      .description('find the best inputs within limits, or the efficient frontier')
      .option(...tableOf('optimise', 'the table of inputs, aims and limits'))
      .option('--points <count>', 'levels of risk on a frontier (default: 7)')
      .option('--max-runs <count>', 'where the search gives up (default: 1,000)'),
  shapley: (command) =>
    command
      .description('share figures among parts by running each set of them switched on')
      .option(...tableOf('shapley', 'the table of values that switch each part off'))
      .option(...FIGURES),
};

export function addDecisionCommands(program: Command, terminal: Terminal): void {
  for (const [tool, describe] of Object.entries(TOOLS)) {
    addReportOptions(describe(program.command(tool).argument(...WORKBOOK))).action(async (path, flags) =>
      (await import('./decideCommand')).decideCommand(tool as Tool, path, flags, terminal),
    );
  }
}
