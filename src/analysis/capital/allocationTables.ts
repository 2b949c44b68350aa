import { allocatedAmounts, allocatedShares, METHOD_NAMES, METHODS, sizeOn } from '../../actuarial/capital/allocation';
import { nameOfGroup } from '../../actuarial/capital/groups';
import { carryingFeeds, type Standard, warningOf } from '../../actuarial/capital/measure';
import { MEASURES } from '../../actuarial/capital/measures';
import { coalitionsFor, MOST_PARTS_EXACT } from '../../actuarial/capital/shapley';
import { percentLabel } from '../../numerics/percentLabel';
import { sum } from '../../numerics/vector';
import { FORMATS } from '../../sheets/houseStyle';
import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import { tailShare } from '../../statistics/tailMeasures';
import type { CapitalSubject } from './capitalSubject';
import { type CapitalTable, orNoted } from './capitalTable';

const TAIL_SIZES = [0.1, 0.05, 0.02, 0.01, 0.005, 0.001];
/** Coalitions × trials: some seconds' work. */
const MOST_SHAPLEY_WORK = 3e8;
const MOST_MAGNIFIED = 5;

/** A capital standard: a multiple of a measure. */
export interface CapitalBasis {
  readonly standard: Standard;
  readonly multiple: number;
  readonly costOfCapital: number;
}

type Column = readonly (Estimate | undefined)[] | undefined;

/** The rows of every table: the parts, any groups, and the total. */
const labelsOf = ({ names, groups }: CapitalSubject): string[] => [
  ...names,
  ...groups.map((group) => `All ${nameOfGroup(group)}`),
  'Total',
];

const withSums = ({ groups }: CapitalSubject, byPart: readonly Estimate[]): Estimate[] => [
  ...byPart,
  ...groups.map(({ members }) => Estimate.sum(members.map((i) => byPart[i]))),
  Estimate.sum(byPart),
];

function rowsOf(
  subject: CapitalSubject,
  columns: readonly { figures: Column; format?: string; warning?: string }[],
  format = subject.format,
): CapitalTable['rows'] {
  return labelsOf(subject).map((label, i) => ({
    label,
    format,
    figures: columns.map(({ figures, format: own, warning }) => ({ estimate: figures?.[i], format: own, warning })),
  }));
}

/** Ratios, but none to a base that cannot be told from zero. */
function ratios(amounts: Column, bases: Column): Column {
  const rounding = 1e-9 * Math.max(...(bases ?? []).map((base) => Math.abs(base?.value ?? 0)));
  return bases?.map((base, i) =>
    base && Math.abs(base.value) > Math.max(rounding, 2 * base.standardError) ? amounts?.[i]?.over(base) : undefined,
  );
}

function sharesByLevel(subject: CapitalSubject, { measure }: Standard): CapitalTable {
  const { portfolio } = subject;
  const tailMeasure = measure.title === MEASURES.tvar.title ? MEASURES.tvar : MEASURES.xtvar;
  const levels = TAIL_SIZES.map((size) => tailShare(size, portfolio.risk.tail));
  const notes: string[] = [];
  const columns = levels.map((p) => {
    const standard = carryingFeeds({ measure: tailMeasure, parameters: [p] });
    const shares = orNoted(notes, percentLabel(p), () => allocatedShares(standard, portfolio, 'comeasure'));
    return { figures: shares && withSums(subject, shares), warning: warningOf(standard, portfolio.risk) };
  });
  return {
    title: `Shares of ${tailMeasure.title} across tail levels`,
    headings: levels.map(percentLabel),
    rows: rowsOf(subject, columns, FORMATS.share).slice(0, -1),
    notes,
  };
}

function byMethod(subject: CapitalSubject, { standard, multiple }: CapitalBasis, notes: string[]): Column[] {
  const { portfolio } = subject;
  const { length } = portfolio.parts;
  return METHOD_NAMES.map((method) =>
    orNoted(notes, METHODS[method].title, () => {
      if (method === 'shapley' && coalitionsFor(length) * portfolio.risk.total.values.length > MOST_SHAPLEY_WORK)
        throw new DomainError('It is slow for so many parts and trials. Use fewer of either, or DFA.CONTRIBUTIONS.');
      if (method === 'shapley' && length > MOST_PARTS_EXACT)
        notes.push(`With over ${MOST_PARTS_EXACT} parts the Shapley orders are sampled, and the errors include that.`);
      const amounts = allocatedAmounts(standard, portfolio, method).map((amount) => amount.times(multiple));
      return withSums(subject, amounts);
    }),
  );
}

/** Marginals that nearly cancel are right, but scaling them to the total magnifies them and their noise. */
function cancellingWarning({ names }: CapitalSubject, amounts: Column): string | undefined {
  const sizes = amounts?.map((amount) => Math.abs(amount!.value));
  return sizes && sum(sizes.slice(0, names.length)) > MOST_MAGNIFIED * sizes.at(-1)!
    ? 'The marginal amounts nearly cancel, so scaling them to the total magnifies them. Take a hedge together with what it covers.'
    : undefined;
}

function diversification(
  subject: CapitalSubject,
  { standard, multiple }: CapitalBasis,
  capital: Column,
  warning?: string,
): CapitalTable {
  const { risk, parts } = subject.portfolio;
  const notes = [
    'A group’s or the total’s stand-alone capital is the sum of its parts’. Allocated capital is the co-measure.',
  ];
  const alone = orNoted(notes, 'Stand-alone', () =>
    withSums(
      subject,
      parts.map((part) => sizeOn(standard, risk, part).times(multiple)),
    ),
  );
  const benefit = capital && alone?.map((own, i) => own.minus(capital[i]!));
  const columns = [
    { figures: alone },
    { figures: capital },
    { figures: benefit },
    { figures: ratios(benefit, alone), format: FORMATS.percent },
  ];
  return {
    title: 'Diversification benefit',
    headings: ['Stand-alone', 'Allocated', 'Benefit', 'Of stand-alone'],
    rows: rowsOf(
      subject,
      columns.map((column) => ({ ...column, warning })),
    ),
    notes,
  };
}

function returns(
  subject: CapitalSubject,
  { costOfCapital }: CapitalBasis,
  capital: Column,
  warning?: string,
): CapitalTable {
  const profits = subject.profits && withSums(subject, subject.profits);
  const charges = capital?.map((held) => held?.times(costOfCapital));
  return {
    title: 'Returns by part',
    headings: ['Capital', `Its cost at ${percentLabel(costOfCapital)}`, 'Expected profit', 'Return', 'Value added'],
    rows: rowsOf(subject, [
      { figures: capital, warning },
      { figures: charges, warning },
      { figures: profits },
      { figures: profits && ratios(profits, capital), format: FORMATS.percent, warning },
      { figures: charges && profits?.map((profit, i) => profit.minus(charges[i]!)), warning },
    ]),
    notes: [
      profits
        ? 'A part with negative capital supplies it, and its return is then a cost: lower is better. There is no return on a capital within its own error of zero.'
        : 'The parts are losses, so give their premiums to see profits and returns.',
    ],
  };
}

export function allocationTables(
  subject: CapitalSubject,
  basis: CapitalBasis,
): Record<'methods' | 'levels' | 'diversification' | 'returns', CapitalTable> {
  const notes: string[] = [];
  const warning = warningOf(basis.standard, subject.portfolio.risk);
  const columns = byMethod(subject, basis, notes);
  const capital = columns[METHOD_NAMES.indexOf('comeasure')];
  return {
    methods: {
      title: 'Allocated capital by method',
      headings: METHOD_NAMES.map((method) => METHODS[method].title),
      rows: rowsOf(
        subject,
        columns.map((figures, i) => ({
          figures,
          warning: (METHOD_NAMES[i] === 'marginal' ? cancellingWarning(subject, figures) : undefined) ?? warning,
        })),
      ),
      notes,
    },
    levels: sharesByLevel(subject, basis.standard),
    diversification: diversification(subject, basis, capital, warning),
    returns: returns(subject, basis, capital, warning),
  };
}
