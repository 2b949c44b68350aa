import { simulate } from '../../src/engine/run/simulate';
import { exemplars } from '../../src/exemplars';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';

test.each(exemplars.map((each) => [each.name, each]))(
  '%s runs at its own settings without a warning, and each output declares its tail',
  async (_, { build, trials }: any) => {
    const { warnings, outputs } = await simulate(snapshotOfPlans(build()), { trials });
    expect(warnings).toEqual([]);
    expect(outputs.filter(({ tail }) => !tail).map(({ cell }) => cell)).toEqual([]);
  },
);
