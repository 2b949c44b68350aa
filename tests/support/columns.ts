import { Samples } from '../../src/engine/run/samples';
import { Machine } from '../../src/engine/runtime/machine';
import { ancestorsOf, UNBOUNDED } from '../../src/ir/column';
import { Columns } from '../../src/ir/columns';

/** Runs the columns that `build` makes; its second argument turns a list of numbers into a column. */
export function runColumns(build, { trials, seed = 1, sampling = 'montecarlo', simd = true }: any) {
  const columns = new Columns();
  const roots = build(columns, (values) =>
    columns.create({ kind: 'given', values: Float64Array.from(values) }, [], UNBOUNDED),
  );
  const results = roots.map(() => new Float64Array(trials));
  const sources = ancestorsOf(roots).flatMap(({ recipe }) => (recipe.kind === 'uniform' ? recipe.source : []));
  const samples = new Samples(columns, { trials, seed, sampling });
  for (const source of sources) samples.meet(source);
  new Machine(samples.programOf(roots), simd).run(0, trials, results);
  return results;
}
