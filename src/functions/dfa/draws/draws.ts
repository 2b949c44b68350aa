import { countFamilies } from '../../../actuarial/distributions/countFamilies';
import type { Distribution } from '../../../actuarial/distributions/distribution';
import { FAMILIES } from '../../../actuarial/distributions/families';
import type { Family, ParameterValue } from '../../../actuarial/distributions/family';
import { tailIndexOf } from '../../../actuarial/distributions/moments';
import { type Bounds, type Column, constantOf, UNBOUNDED } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { DomainError } from '../../../statistics/domainError';
import { Matrix } from '../../../workbook/matrix';
import type { Value } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import type { FormulaContext } from '../../context';
import { defineFunction, type FunctionDefinition } from '../../define';
import { uniform } from '../../parameters';
import { COLUMN_FORMS } from './columnForms';
import { createDistribution, drawNameOf, type Given, keyOf, parametersOf } from './createDistribution';
import { fixedQuantile } from './fixedQuantile';

type Columnar = Column | Matrix<Term>;

/** Such a draw is sound beneath a limit, so it does not stop the run. */
export function warnOfInfiniteMean(context: FormulaContext, family: Family, distribution: Distribution): void {
  if (tailIndexOf(distribution) > 1) return;
  context.warn(
    `This ${family.name} distribution has an infinite mean, so a mean or TVAR that rests on it never settles. Limit it, or give it a lighter tail.`,
  );
}

function fixedValue(arg: Columnar): Given | undefined {
  if (!(arg instanceof Matrix)) return constantOf(arg);
  return varies(arg) ? undefined : (arg as Matrix<Value>);
}

const LEAVES_TAIL_ALONE = new Set(['scale', 'minimum', 'location']);

function drawOnColumns(context: FormulaContext, family: Family, args: Columnar[], u: Column): Column | undefined {
  const { columns: c } = context;
  const given = args.map(fixedValue);
  const ofSameTail = given.map((each, i) => each ?? (LEAVES_TAIL_ALONE.has(family.parameters[i].name) ? 1 : undefined));
  const isFixed = (values: (Given | undefined)[]): values is Given[] => !values.includes(undefined);
  const distribution = isFixed(ofSameTail) ? createDistribution(family, ofSameTail, context) : undefined;
  if (distribution) warnOfInfiniteMean(context, family, distribution);
  const form = COLUMN_FORMS[family.name];
  if (form) return form(c, args as Column[], u);
  return distribution && isFixed(given) ? fixedQuantile(c, { key: keyOf(family, given), distribution }, u) : undefined;
}

/** A count grows or shrinks with each parameter, so it is greatest at a corner of their ranges. */
function countBounds(family: Family, args: readonly Column[], u: Column): Bounds {
  const corners = args.reduce<number[][]>(
    (made, { low, high }, i) => {
      const { min, above = -Infinity, max = Infinity } = family.parameters[i];
      const ends = [Math.max(low, min ?? above + 1e-9), Math.min(high, max)];
      return made.flatMap((corner) => ends.map((end) => [...corner, end]));
    },
    [[]],
  );
  const unbounded = { ...UNBOUNDED, low: 0, whole: true };
  if (!corners.flat().every(Number.isFinite)) return unbounded;
  try {
    const highest = Math.min(u.high, 1 - Number.EPSILON / 2);
    return { ...unbounded, high: Math.max(...corners.map((corner) => family.create(...corner).quantile(highest))) };
  } catch (thrown) {
    if (thrown instanceof DomainError) return unbounded;
    throw thrown;
  }
}

/** The family's typical parameters, as a formula has them. */
const exampleArguments = (family: Family): string =>
  family.parameters
    .map(({ example }: { example: ParameterValue }) => (typeof example === 'number' ? example : `{${example.join()}}`))
    .join();

function defineDraw(family: Family): FunctionDefinition {
  const name = drawNameOf(family);
  return defineFunction({
    name,
    help: `A draw from ${family.description}.`,
    example: `${name}(${exampleArguments(family)},0.975)`,
    parameters: [...parametersOf(family), uniform()],
    call(...args: unknown[]) {
      const u = args.pop() as number;
      return createDistribution(family, args as Given[], this).quantile(u);
    },
    columns(_, ...args: unknown[]) {
      const u = args.pop() as Column;
      return drawOnColumns(this as FormulaContext, family, args as Columnar[], u);
    },
    bounds(...args: unknown[]) {
      const u = args.pop() as Column;
      return countFamilies.includes(family) ? countBounds(family, args as Column[], u) : undefined;
    },
  });
}

export const draws: FunctionDefinition[] = FAMILIES.map(defineDraw);
