import { cpus } from 'node:os';
import { buildSides } from './baseline';
import { cases } from './cases';
import { commands, growth } from './commands';
import { compareCase } from './compareCase';
import { edit } from './edit';
import { printRatios } from './print';
import { strategies } from './strategies';
import { memory, sampling, scaling } from './studies';

const parts: Record<string, () => Promise<string[] | void>> = {
  commands,
  edit,
  growth,
  ...Object.fromEntries(cases.map((each) => [each.name, () => compareCase(each)])),
  memory,
  scaling,
  sampling,
  strategies,
};

async function main(asked: readonly string[]): Promise<number> {
  if (asked.some((name) => !(name in parts))) {
    console.error(`The parts of the benchmark are: ${Object.keys(parts).join(', ')}.`);
    return 2;
  }
  console.log(`${cpus()[0].model}, ${cpus().length} cores; Node ${process.versions.node}. Times are medians.`);
  buildSides();
  const differences: string[] = [];
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) differences.push(...((await parts[name]()) ?? []));
  printRatios();
  console.log(
    differences.length > 0
      ? `\nThe sides disagree:\n${differences.join('\n')}`
      : '\nAll sides agree within four standard errors.',
  );
  return differences.length > 0 ? 1 : 0;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
