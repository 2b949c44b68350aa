import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, errorsOf, input, published } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { KREPS, type PublishedOutcome } from './publishedFigures';

const { money, percent, share, decimal } = FORMATS;

function requiredSurplus(sheet: SheetBuilder, printed: PublishedOutcome): void {
  sheet.section('How much surplus does the management rule need?');
  sheet.list([
    input('Share of years counted as bad', 0.02, { publish: 'RuleLevel', format: percent }),
    input('Prudent multiple', 1.5, {
      publish: 'Multiple',
      format: decimal,
      note: 'Surplus must be this multiple of the mean loss in the bad years.',
    }),
  ]);
  comparison(sheet, KREPS, [
    {
      label: 'Mean return on surplus',
      name: 'MeanReturn',
      formula: 'DFA.MEAN(TotalIncome)/Surplus',
      format: percent,
      published: printed.meanReturn,
    },
    {
      label: 'Income in bad years is below',
      name: 'RuleThreshold',
      formula: 'DFA.VAR(TotalIncome,RuleLevel)',
      format: money,
      published: printed.threshold,
    },
    {
      label: 'Mean income in bad years (TVAR)',
      name: 'RuleTvar',
      formula: 'DFA.TVAR(TotalIncome,RuleLevel,"lower")',
      format: money,
      published: printed.tvar,
    },
    { label: 'Surplus required', name: 'Required', formula: '-Multiple*RuleTvar', format: money },
    {
      label: 'Surplus released (or lacking)',
      name: 'Released',
      formula: 'Surplus-Required',
      format: money,
      published: printed.released,
    },
  ]);
}

function allocatedSurplus(sheet: SheetBuilder, parts: readonly string[], printed: PublishedOutcome): void {
  const shares = calculated('Share of TVAR', 'DFA.ALLOCATE(Income,"tvar",RuleLevel,"lower")', {
    publish: 'Share',
    spills: 'whole',
    total: 'SUM(Share)',
    format: share,
    look: 'key',
  });
  const returns = calculated('Mean return on allocated surplus', '[MeanIncome]/[Allocated]', {
    publish: 'AllocatedReturn',
    total: 'TotalMeanIncome/Surplus',
    format: percent,
    look: 'key',
  });
  sheet.section('Which part uses the surplus, and what does it earn on it?');
  sheet.rows(parts, [
    shares,
    errorsOf(shares),
    ...(printed.shares ? [published(KREPS, printed.shares, { format: share })] : []),
    calculated('Allocated surplus', '[Share]*Surplus', {
      publish: 'Allocated',
      total: 'SUM(Allocated)',
      format: money,
    }),
    returns,
    errorsOf(returns),
    ...(printed.returns ? [published(KREPS, printed.returns, { format: percent })] : []),
  ]);
  if (!parts.includes('Reinsurance')) return;
  comparison(sheet, KREPS, [
    {
      label: 'Share of line B, net of reinsurance',
      name: 'NetShare',
      formula: '[Share:Line B]+[Share:Reinsurance]',
      format: share,
      published: printed.netLineB?.share,
    },
    {
      label: 'Return of line B, net of reinsurance',
      name: 'NetReturn',
      formula: '([MeanIncome:Line B]+[MeanIncome:Reinsurance])/(NetShare*Surplus)',
      format: percent,
      published: printed.netLineB?.return,
    },
  ]);
}

/** The surplus that the rule requires, and its allocation. */
export function managementRule(sheet: SheetBuilder, parts: readonly string[], printed: PublishedOutcome): void {
  requiredSurplus(sheet, printed);
  allocatedSurplus(sheet, parts, printed);
}
