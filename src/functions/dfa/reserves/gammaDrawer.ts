import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';

/** Columns cannot loop until a candidate passes, so after this many have failed the next is taken untested. */
const TESTED = 2;

/**
 * Makes gamma draws of scale 1 whose shape, 0 or more, differs between trials: Marsaglia and Tsang's (2000) method at
 * shape + 1, brought down by a power of a uniform. Any probability is within r³ of the gamma's, where r is the share
 * of candidates that fail: 4.8% as the shape nears 0, 1.8% at 1, and 0.3% at 10. The draws share their untested
 * candidate's normal, which two of them both take with a chance of only r⁴.
 */
export function gammaDrawer(c: Columns, uniform: () => Column): (shape: Column) => Column {
  let untested: Column | undefined;
  return (shape) => gammaOfShape(c, shape, uniform, (untested ??= c.normalQuantile(uniform())));
}

function gammaOfShape(c: Columns, shape: Column, uniform: () => Column, untested: Column): Column {
  const d = c.add(shape, 2 / 3);
  const spread = c.divide(1 / 3, c.sqrt(d));
  const cubeAt = (z: Column): Column => {
    const root = c.max(c.add(c.multiply(z, spread), 1), 1e-50);
    return c.multiply(c.multiply(root, root), root);
  };
  let chosen = cubeAt(untested);
  for (let attempt = 0; attempt < TESTED; attempt++) {
    const z = c.normalQuantile(uniform());
    const cube = cubeAt(z);
    const logChance = c.add(c.multiply(d, c.add(c.subtract(1, cube), c.log(cube))), c.multiply(c.multiply(z, z), 0.5));
    chosen = c.select(c.below(uniform(), c.exp(logChance)), cube, chosen);
  }
  const lowering = c.exp(c.max(c.divide(c.log(uniform()), c.max(shape, 1e-9)), -200));
  return c.select(shape, c.multiply(c.multiply(d, chosen), lowering), 0);
}
