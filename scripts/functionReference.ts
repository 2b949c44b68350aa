import { simulate } from '../src/engine/run/simulate';
import { catalogue } from '../src/functions/catalogue';
import type { FunctionDefinition } from '../src/functions/define';
import { type Parameter, signatureOf } from '../src/functions/parameters';
import { functionMetadata } from '../src/hosts/excel/functionMetadata';
import { cellKey, parseRange } from '../src/workbook/address';
import type { Cell } from '../src/workbook/snapshot';
import { isError, type Value } from '../src/workbook/value';

const DIGITS = 6;

const INTRODUCTION = `# Functions

<!-- Generated from the catalogue by \`npm run docs\`. -->

These work in Excel's cells with the add-in loaded, and in the \`dfa\` command. Losses are positive, \`p\` is a cumulative
probability, and words ignore case and outer spaces. An argument in brackets may be left out. Each example's result is
calculated, to ${DIGITS} digits; a random one shows the first trial of seed 1.`;

const GROUPS = {
  Draws: 'A cell shows one draw, and another at each recalculation. A run draws once for each trial.',
  Statistics: 'One cell as a sample means that cell over the trials of the run. A range means the numbers in it.',
  'Other functions': 'These depend on their arguments alone.',
};

export const documentedFunctions = catalogue.filter(({ name }) => name.startsWith('DFA.'));

function groupOf(definition: FunctionDefinition): string {
  const { volatile, requiresParameterAddresses } = functionMetadata(definition).options;
  return volatile ? 'Draws' : requiresParameterAddresses ? 'Statistics' : 'Other functions';
}

/** Runs an example alone in a workbook. Throws if any of its result is an error. */
async function resultOf({ name, example, exampleCells = {} }: FunctionDefinition): Promise<Value[][]> {
  const array = { rows: 1, columns: 1, dynamic: true };
  const cells = new Map<number, Cell>([
    [cellKey(0, 0), { formula: 'DFA.OUTPUT(RAND())', array }],
    [cellKey(1, 0), { formula: example, array }],
  ]);
  for (const [address, content] of Object.entries(exampleCells)) {
    const { top, left } = parseRange(address)!;
    cells.set(
      cellKey(top, left),
      String(content).startsWith('=') ? { formula: String(content).slice(1) } : { value: content },
    );
  }
  const simulation = await simulate({ sheets: [{ name: 'Example', cells }], names: [] }, { trials: 100 });
  const { shown } = simulation.trial(1).find(({ address }) => address.row === 1 && address.column === 0)!;
  const rows = Array.isArray(shown) ? shown : [[shown]];
  const fault = rows.flat().find((value) => value === undefined || isError(value));
  if (shown === undefined || fault) throw new Error(`The example of ${name} fails: ${JSON.stringify(fault)}`);
  return rows as Value[][];
}

function show(value: Value): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(DIGITS)));
  return typeof value === 'boolean' ? String(value).toUpperCase() : `"${value ?? ''}"`;
}

function describe({ name, help = '', min, above, max, below, whole }: Parameter): string {
  const limits = Object.entries({ 'at least': min, above, 'at most': max, below })
    .filter(([, limit]) => limit !== undefined)
    .map((limit) => limit.join(' '));
  return `| \`${name}\` | ${help.replaceAll('|', '\\|')} | ${[...(whole ? ['whole'] : []), ...limits].join(', ')} |`;
}

async function sectionOf(definition: FunctionDefinition): Promise<string> {
  const { name, help, parameters, example, exampleCells = {} } = definition;
  const given = Object.entries(exampleCells).map(([address, content]) => `${address} holds \`${content}\``);
  const rows = (await resultOf(definition)).map((row) => row.map(show));
  const result = rows.flat().length === 1 ? rows[0][0] : `{${rows.map((row) => row.join(', ')).join('; ')}}`;
  const table = parameters.flatMap((parameter) => parameter.repeats ?? [parameter]).map(describe);
  return [
    `### ${name}`,
    `\`${signatureOf(name, parameters)}\``,
    help,
    ...(table.length > 0 ? [['| Argument | Meaning | Limits |', '| - | - | - |', ...table].join('\n')] : []),
    `\`=${example}\` gives \`${result}\`${given.length > 0 ? `, where ${given.join(', ')}` : ''}.`,
  ].join('\n\n');
}

/** The text of docs/functions.md. */
export async function functionReference(): Promise<string> {
  const sorted = documentedFunctions.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const index = ['| Kind | Functions |', '| - | - |'];
  const sections: string[] = [];
  for (const [group, note] of Object.entries(GROUPS)) {
    const members = sorted.filter((definition) => groupOf(definition) === group);
    const links = members.map(({ name }) => `[${name.slice('DFA.'.length)}](#${name.replace('.', '').toLowerCase()})`);
    index.push(`| ${group} | ${links.join(', ')} |`);
    sections.push(`## ${group}`, note, ...(await Promise.all(members.map(sectionOf))));
  }
  return `${[INTRODUCTION, index.join('\n'), ...sections].join('\n\n')}\n`;
}
