import { companySheets } from '../models/company/companySheets';
import { linesIn, namesIn, starterCompany } from '../models/company/starterCompany';
import { ifGiven, wholeNumberIfGiven } from './parseFlags';
import type { Terminal } from './terminal';
import { type ModelFlags, writeModel } from './writeModel';

export interface CompanyFlags extends ModelFlags {
  readonly name?: string;
  readonly lines?: string;
  readonly years?: string;
  readonly openingYear?: string;
  readonly taxableBonds?: string;
  readonly exemptBonds?: string;
  readonly stocks?: string;
  readonly trials?: string;
}

/** The inputs are only there to be replaced, so their figures need not be precise. */
const USUAL_TRIALS = 10_000;

/** Writes a new model of a whole company. */
export async function companyCommand(flags: CompanyFlags, terminal: Terminal): Promise<void> {
  const options = { trials: wholeNumberIfGiven(flags.trials, '--trials') ?? USUAL_TRIALS };
  const spec = starterCompany({
    name: flags.name,
    lines: ifGiven(flags.lines, linesIn),
    years: wholeNumberIfGiven(flags.years, '--years'),
    openingYear: wholeNumberIfGiven(flags.openingYear, '--opening-year'),
    taxableBonds: ifGiven(flags.taxableBonds, namesIn),
    exemptBonds: ifGiven(flags.exemptBonds, namesIn),
    stocks: ifGiven(flags.stocks, namesIn),
  });
  await writeModel({ usualPath: 'company.xlsx', plans: companySheets(spec), options }, flags, terminal);
  terminal.tell('Its inputs are illustrative. Start at the sheet Guide, and replace the blue cells with your own.');
}
