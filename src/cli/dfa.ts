import { Command, CommanderError, Option } from 'commander';
import { PRODUCT_VERSION } from '../persistence/productVersion';
import { DECIMAL_MARKS } from '../tables/csv/numberIn';
import { describeProblem, type Problem, UsageError, WorkbookError } from '../workbook/problem';
import { addDecisionCommands } from './decisionCommands';
import {
  ADDIN,
  ADDIN_STORE,
  addReportOptions,
  collect,
  JSON_OUTPUT,
  RUN,
  samplingOption,
  WORKBOOK,
} from './sharedOptions';
import type { Terminal } from './terminal';

const EXIT = { done: 0, fault: 1, wrongCall: 2 };

/** Each command loads its code only when it is called, so that help and a wrong call answer at once. */
function commands(terminal: Terminal, onFault: () => void): Command {
  const program = new Command('dfa')
    .description("Dynamic Financial Analysis: simulates a workbook's own formulas.")
    .version(PRODUCT_VERSION)
    .addHelpText('after', '\nExit status: 0 done, 1 a fault in the workbook, 2 a wrong call.')
    .showHelpAfterError('Add --help to see how to call it.')
    .exitOverride()
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err });
  program
    .command('example')
    .description('write an exemplar workbook; with no name, list them')
    .argument('[name]', 'such as mini-dfa')
    .option('--out <file>', 'where to write it (default: <name>.xlsx, unless that exists)')
    .option(...ADDIN)
    .option(...ADDIN_STORE)
    .action(async (name, flags) => (await import('./exampleCommand')).exampleCommand(name, flags, terminal));
  program
    .command('company')
    .description('write a new model of a whole company, with illustrative inputs to replace')
    .option('--lines <names>', 'with commas between, or how many (default: Property,Motor,Liability)')
    .option('--years <count>', 'how many to project (default: 5)')
    .option('--opening-year <year>', 'the last actual year (default: last year)')
    .option('--taxable-bonds <names>', 'asset classes, with commas between; "" for none (default: one)')
    .option('--exempt-bonds <names>', 'the same, for tax-exempt bonds')
    .option('--stocks <names>', 'the same, for stocks')
    .option('--name <text>', "the company's name")
    .option('--trials <count>', 'for the figures that it is written with (default: 10,000)')
    .option('--out <file>', 'where to write it (default: company.xlsx, unless that exists)')
    .option(...ADDIN)
    .option(...ADDIN_STORE)
    .action(async (flags) => (await import('./companyCommand')).companyCommand(flags, terminal));
  program
    .command('run')
    .description('simulate a workbook; settings saved in it are the defaults')
    .argument(...WORKBOOK)
    .option(...RUN.trials)
    .option(...RUN.seed)
    .addOption(samplingOption())
    .option('--until <cell>', "add trials until this figure's 95% interval is narrow enough")
    .option('--within <share>', 'how narrow, either way, such as 0.5% (default: 1%)')
    .option('--max-trials <count>', 'where --until gives up (default: 10,000,000)')
    .option('--simulation <number>', "run one of the workbook's simulations (default: each)")
    .option(...RUN.workers)
    .option('--output <cell>', 'also record this cell, range or name; may be repeated', collect)
    .option(...RUN.set)
    .option(...RUN.acceptMismatches)
    .option('--out <file>', 'write a copy of the workbook with the results')
    .option(...ADDIN)
    .option(...ADDIN_STORE)
    .option('--csv <file>', "write each trial's outputs")
    .option(...JSON_OUTPUT)
    .action(async (path, flags) => (await import('./runCommand')).runCommand(path, flags, terminal));
  const capital = program
    .command('capital')
    .description('report required capital, its allocation by every method, and returns by part')
    .argument(...WORKBOOK)
    .option('--parts <range>', 'a row or column of simulated cells, or a block of pasted trials')
    .addOption(
      new Option('--tail <side>', "upper for losses, lower for incomes (default: the workbook's, or upper)").choices([
        'upper',
        'lower',
      ]),
    )
    .option('--measure <name>', 'the capital standard, as in DFA.RISKMEASURE (default: xtvar)')
    .option('--parameter <number>', "the measure's parameter; may be repeated (default: the worst 1%)", collect)
    .option('--multiple <number>', 'capital as a multiple of the measure (default: 1)')
    .option('--cost-of-capital <rate>', 'the return that capital must earn (default: 10%)')
    .option('--total <cell>', 'the total, if the parts may not add up to it')
    .option('--groups <range>', 'a label for each part, at one or more levels')
    .option('--premiums <range>', "each part's premium net of expenses, for returns on losses")
    .option('--probabilities <range>', "the trials' probabilities")
    .action(async (path, flags) => (await import('./capitalCommand')).capitalCommand(path, flags, terminal));
  addReportOptions(capital);
  addDecisionCommands(program, terminal);
  program
    .command('import')
    .description('make a workbook from a CSV triangle, list of claims or scenario set')
    .argument('<file>', 'a CSV file, which is never changed')
    .option('--claims', 'it is a list of claims (default: a triangle)')
    .addOption(new Option('--scenarios', 'it is a set of economic scenarios').conflicts('claims'))
    .option('--layout <words>', "the triangle's layout, such as incremental")
    .addOption(
      new Option('--separator <name>', 'between fields (default: as found)').choices([
        'comma',
        'semicolon',
        'tab',
        'bar',
        'none',
      ]),
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark (default: as found)').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'such as windows-1250 (default: Unicode, or else windows-1252)')
    .option('--out <file>', 'write the workbook')
    .option(...ADDIN)
    .option(...ADDIN_STORE)
    .option('--json', 'print what was read, as one JSON object')
    .action(async (path, flags) => (await import('./importCommand')).importCommand(path, flags, terminal));
  program
    .command('check')
    .description("compare our values with the workbook's saved ones")
    .argument(...WORKBOOK)
    .option('--all', 'check every formula, not only those between the draws and the outputs')
    .option('--output <cell>', 'count this cell, range or name as an output; may be repeated', collect)
    .option(
      '--trials <count>',
      'also run it, and put every random formula of so many trials through the plain evaluator',
    )
    .option(...RUN.seed)
    .option(...JSON_OUTPUT)
    .action(async (path, flags) => {
      if (!(await (await import('./checkCommand')).checkCommand(path, flags, terminal))) onFault();
    });
  return program;
}

function tellProblems(problems: readonly Problem[], terminal: Terminal): void {
  for (const problem of problems) terminal.tell(describeProblem(problem));
  if (problems.some(({ kind }) => kind === 'mismatch'))
    terminal.tell('To accept the mismatches, add --accept-mismatches.');
}

/** Runs one call of the `dfa` command, and returns its exit status. */
export async function dfa(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = EXIT.done;
  try {
    await commands(terminal, () => (status = EXIT.fault)).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall;
    if (error instanceof UsageError) {
      terminal.tell(error.message);
      return EXIT.wrongCall;
    }
    if (!(error instanceof WorkbookError)) throw error;
    tellProblems(error.problems, terminal);
    if (args.includes('--json')) terminal.printJson({ problems: error.problems });
    return EXIT.fault;
  }
}
