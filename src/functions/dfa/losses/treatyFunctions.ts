import { reinstatementShare, settle } from '../../../actuarial/reinsurance/settle';
import { PRICINGS } from '../../../actuarial/reinsurance/treaty';
import type { Numeric } from '../../../ir/graph';
import type { FormulaContext } from '../../context';
import type { FunctionDefinition } from '../../define';
import { array, optional } from '../../parameters';
import {
  isLeftOut,
  NOT_NEGATIVE,
  numberIn,
  type Range,
  refuseBlank,
  refuseCell,
  requireOf,
  rowsOf,
  SHARE,
  type Span,
  wordIn,
} from './cells';
import { defineOnRanges } from './defineOnRanges';
import { folded, folding } from './folding';
import { PROGRAMME } from './lossFunctions';
import { countTreaties, type ListedTreaty, readProgramme } from './readProgramme';

const RECOVERIES = array('recoveries', {
  help: "Each treaty's recovery for the year, from the first column of DFA.REINSURE.",
});

/** One treaty's figure in a list that has a cell for each row of the programme; `undefined` if the list is left out. */
type Figure = (list: Range | undefined, what: string, span?: Span) => Numeric | undefined;

const refuseEmpty = (range: Range, what: string): never => refuseBlank({ range, index: 0, what });

/** A row of results for each row of the programme; zeros for a blank one. */
function eachTreaty(
  context: FormulaContext,
  programme: Range,
  width: number,
  calculate: (treaty: ListedTreaty, figure: Figure) => Numeric[],
): Numeric[][] {
  const treaties = readProgramme(context, programme);
  return treaties.map((treaty, i) => {
    const figure: Figure = (list, what, span) => {
      if (isLeftOut(list)) return undefined;
      const [cell] = rowsOf(list!, what, 1, treaties.length)[i];
      return numberIn(context, cell, span) ?? refuseBlank(cell);
    };
    return treaty ? calculate(treaty, figure) : Array<Numeric>(width).fill(0);
  });
}

function premiumOf(
  context: FormulaContext,
  treaty: ListedTreaty,
  figure: Figure,
  [means, sds, reinstatements]: Range[],
): Numeric {
  const a = folding(context.columns);
  const { row, share } = treaty;
  const pricing = wordIn(row.needed('pricing', 'a premium'), PRICINGS);
  const reason = `pricing by ${pricing}`;
  const rate = row.neededNumber('rate', reason);
  if (pricing === 'rate on premium')
    return a.multiply(a.multiply(rate, share), row.neededNumber('subject premium', reason));
  if (pricing === 'rate on line') {
    const limit =
      treaty.each.limit ??
      treaty.annual.limit ??
      row.neededNumber(treaty.type === 'quota share' ? 'annual limit' : 'limit', reason);
    return a.multiply(a.multiply(rate, share), limit);
  }
  const needed = (list: Range | undefined, what: string): Numeric =>
    figure(list, what, NOT_NEGATIVE) ??
    refuseCell(row.cell('pricing'), `needs each treaty's ${what}. Give those to DFA.TREATYPREMIUM.`);
  const mean = needed(means, 'mean recovery');
  const wanted =
    pricing === 'loss ratio'
      ? a.divide(
          mean,
          requireOf(context, row.cell('rate'), a.below(0, rate), rate, 'must be above 0, as it is a loss ratio.'),
        )
      : a.add(mean, a.multiply(rate, needed(sds, 'sd of recoveries')));
  const isPaid = treaty.reinstatementRates.some((each) => each !== 0);
  return isPaid ? a.divide(wanted, a.add(1, needed(reinstatements, 'mean of DFA.REINSTATEMENTS'))) : wanted;
}

/** A reinsurer fails in the highest of its draws, so that a copula joins its failure to large losses. */
function uncollected(context: FormulaContext, { row }: ListedTreaty, recovery: Numeric, draw: () => Numeric): Numeric {
  const a = folding(context.columns);
  const chance = row.number('default probability', SHARE) ?? 0;
  if (chance === 0) return 0;
  const lost = a.subtract(1, row.neededNumber('recovery on default', 'a default probability', SHARE));
  return a.multiply(a.below(a.subtract(1, chance), draw()), a.multiply(lost, recovery));
}

const EXAMPLE = '{"Type","Retention","Limit","Reinstatements","Reinstatement rate";"per risk",20,30,1,1}';

export const treatyFunctions: FunctionDefinition[] = [
  defineOnRanges(
    {
      name: 'DFA.REINSTATEMENTS',
      size: ([programme]) => [countTreaties(programme), 1],
      help: "A column of each treaty's reinstatement premium for the year, as a share of its premium.",
      example: `DFA.REINSTATEMENTS(${EXAMPLE},15)`,
      parameters: [PROGRAMME, RECOVERIES],
    },
    (context, [programme, recoveries]) =>
      eachTreaty(context, programme, 1, (treaty, figure) => [
        reinstatementShare(
          folding(context.columns),
          treaty,
          figure(recoveries, 'recovery') ?? refuseEmpty(recoveries, 'recovery'),
        ),
      ]),
  ),
  defineOnRanges(
    {
      name: 'DFA.TREATYPREMIUM',
      size: ([programme]) => [countTreaties(programme), 1],
      help: "A column of each treaty's premium for the share placed, by its rate on line, rate on premium, loss ratio or sd load.",
      example: 'DFA.TREATYPREMIUM({"Type","Retention","Limit","Pricing","Rate";"per risk",20,30,"sd load",0.25},4,8)',
      parameters: [
        PROGRAMME,
        optional(array('means', { help: "The mean of each treaty's recovery, for a loss ratio or an sd load." })),
        optional(array('sds', { help: "The standard deviation of each treaty's recovery, for an sd load." })),
        optional(
          array('reinstatements', {
            help: 'The mean of each cell of DFA.REINSTATEMENTS, where reinstatements pay part of such a price.',
          }),
        ),
      ],
    },
    (context, [programme, ...statistics]) =>
      eachTreaty(context, programme, 1, (treaty, figure) => [premiumOf(context, treaty, figure, statistics)]),
  ),
  defineOnRanges(
    {
      name: 'DFA.TREATYACCOUNT',
      size: ([programme]) => [countTreaties(programme), 5],
      help: "A row for each treaty: its reinstatement premium, commission, profit commission, the recovery lost to default, and the reinsurer's result before default.",
      example: `DFA.TREATYACCOUNT(${EXAMPLE},15,6)`,
      parameters: [
        PROGRAMME,
        RECOVERIES,
        array('premiums', { help: "Each treaty's premium, such as from DFA.TREATYPREMIUM." }),
        optional(
          array('u', {
            help: 'A cumulative probability for each treaty; the highest are defaults. Leave it out for an independent draw for each reinsurer.',
          }),
        ),
      ],
      draws: true,
    },
    (context, [programme, recoveries, premiums, levels]) => {
      const draws = new Map<unknown, Numeric>();
      return eachTreaty(context, programme, 5, (treaty, figure) => {
        const recovery = figure(recoveries, 'recovery') ?? refuseEmpty(recoveries, 'recovery');
        const premium = figure(premiums, 'premium', NOT_NEGATIVE) ?? refuseEmpty(premiums, 'premium');
        const { reinstatementPremium, commission, profitCommission, result } = settle(
          folding(context.columns),
          treaty,
          recovery,
          premium,
        );
        const ownDraw = (): Numeric => {
          const reinsurer = treaty.row.text('reinsurer') || treaty;
          if (!draws.has(reinsurer)) draws.set(reinsurer, folded(context.uniform()));
          return draws.get(reinsurer)!;
        };
        const lost = uncollected(context, treaty, recovery, () => figure(levels, 'u', SHARE) ?? ownDraw());
        return [reinstatementPremium, commission, profitCommission, lost, result];
      });
    },
  ),
];
