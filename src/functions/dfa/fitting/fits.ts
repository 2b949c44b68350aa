import { findFamily } from '../../../actuarial/distributions/families';
import type { Family } from '../../../actuarial/distributions/family';
import type { Claim } from '../../../actuarial/fitting/claims';
import { type Fit, fitFamily, type Found, rankFamilies } from '../../../actuarial/fitting/fitFamily';
import { goodnessOfFit, quantilePoints } from '../../../actuarial/fitting/goodnessOfFit';
import { SEARCHES } from '../../../actuarial/fitting/searches';
import { Matrix } from '../../../workbook/matrix';
import { fail, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, optional, text, word } from '../../parameters';
import { BASES, readClaims } from './readClaims';

const CLAIMS = array('claims', { help: 'The claim amounts. Blanks and a heading are passed over.' });
const TERMS = [
  optional(array('deductible', { help: 'The loss below which a claim is not seen: one for all, or one a claim.' })),
  optional(array('limit', { help: 'The amount at which a claim is capped: one for all, or one a claim.' })),
  optional(
    word(
      'basis',
      BASES,
      '"ground up" (default) if claims and limits include the deductible; "payments" if they are in excess of it.',
    ),
    'ground up',
  ),
] as const;
const EXAMPLE_CLAIMS = '{120,180,260,410,700,1500,2000}';
const MOST_PARAMETERS = 4;

function fittableFamily(name: string): Family {
  const family = findFamily(name);
  if (family && family.name in SEARCHES) return family;
  return fail(
    '#VALUE!',
    `The family to fit must be one of ${Object.keys(SEARCHES).sort().join(', ')}, but is "${name}".`,
  );
}

function defineOnFit(
  about: { name: string; help: string },
  table: (found: Found, family: Family, claims: readonly Claim[]) => Value[][],
): FunctionDefinition {
  return defineFunction({
    ...about,
    example: `${about.name}(${EXAMPLE_CLAIMS},"weibull",100,2000)`,
    parameters: [CLAIMS, text('family', { help: 'The name of a draw without "DFA.", such as "weibull".' }), ...TERMS],
    spills: true,
    returns: 'value',
    call(range, name, deductibles, limits, basis) {
      const claims = readClaims(range, deductibles, limits, basis);
      const { family, fault, found } = fitFamily(fittableFamily(name), claims);
      if (fault)
        fail(
          '#NUM!',
          `"${family.name}" has no best fit to these claims. ${fault}. Choose another family; DFA.FITRANKING compares them.`,
        );
      return Matrix.fromRows(table(found!, family, claims));
    },
  });
}

function rankingRow({ family, fault, found }: Fit, claims: readonly Claim[]): Value[] {
  const goodness = found && !fault ? goodnessOfFit(found.distribution, claims) : undefined;
  return [
    family.name,
    found?.aic ?? '',
    goodness?.kolmogorovSmirnov ?? '',
    goodness?.andersonDarling === Infinity ? 'infinite' : (goodness?.andersonDarling ?? ''),
    found?.logLikelihood ?? '',
    fault ?? 'Converged',
    ...Array.from({ length: MOST_PARAMETERS }, (_, i) => (fault ? '' : (found!.parameters[i] ?? ''))),
  ];
}

function errorTable({ parameters, covariance }: Found, family: Family): Value[][] {
  const names = family.parameters.map(({ name }) => name);
  const errors = covariance.map((row, i) => Math.sqrt(row[i]));
  return [
    ['Parameter', 'Estimate', 'Standard error', ...errors.map((_, j) => `Correlation with ${names[j]}`)],
    ...names.map((name, i) => [
      name,
      parameters[i],
      errors[i] ?? 'held',
      ...errors.map((error, j) => (i === j ? 1 : i < errors.length ? covariance[i][j] / errors[i] / error : '')),
    ]),
  ];
}

export const fitFunctions: FunctionDefinition[] = [
  defineOnFit(
    { name: 'DFA.FIT', help: "A row of a family's parameters, fitted to claims by maximum likelihood." },
    ({ parameters }) => [[...parameters]],
  ),
  defineOnFit(
    { name: 'DFA.FITERRORS', help: 'A table of fitted parameters, with their standard errors and correlations.' },
    errorTable,
  ),
  defineOnFit(
    {
      name: 'DFA.FITQUANTILES',
      help: 'The points of a QQ plot: each claim below its limit, beside its fitted quantile.',
    },
    ({ distribution }, _, claims) => [
      ['Probability', 'Fitted', 'Observed'],
      ...quantilePoints(distribution, claims).map(({ probability, fitted, observed }) => [
        probability,
        fitted,
        observed,
      ]),
    ],
  ),
  defineFunction({
    name: 'DFA.FITRANKING',
    help: 'A table of the loss families fitted to claims, ranked by AIC, with the Kolmogorov–Smirnov and Anderson–Darling statistics.',
    example: `DFA.FITRANKING(${EXAMPLE_CLAIMS},100,2000)`,
    parameters: [CLAIMS, ...TERMS],
    spills: true,
    returns: 'value',
    call(range, deductibles, limits, basis) {
      const claims = readClaims(range, deductibles, limits, basis);
      const parameters = Array.from({ length: MOST_PARAMETERS }, (_, i) => `Parameter ${i + 1}`);
      return Matrix.fromRows([
        ['Family', 'AIC', 'KS', 'AD', 'Log-likelihood', 'Status', ...parameters],
        ...rankFamilies(claims).map((fit) => rankingRow(fit, claims)),
      ]);
    },
  }),
];
