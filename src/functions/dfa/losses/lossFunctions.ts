import { type Account, cede, sees, type Source } from '../../../actuarial/reinsurance/cede';
import type { Numeric } from '../../../ir/graph';
import { placeOf } from '../../../workbook/numberAt';
import type { FormulaContext } from '../../context';
import type { FunctionDefinition } from '../../define';
import { array, repeated } from '../../parameters';
import { quoted, refuseCell } from './cells';
import { defineOnRanges } from './defineOnRanges';
import { folding } from './folding';
import { countTreaties, type ListedTreaty, readProgramme } from './readProgramme';
import { countLines, readSources } from './readSources';

export const PROGRAMME = array('programme', {
  help: 'A row of headings, such as Type, Lines, Order, Share, Retention, Limit and Reinstatements, with a row for each treaty under it.',
});

const LOSSES = repeated(
  array('losses', {
    help: 'Sources of loss in turn, such as "claims", a line, a count, a family and its parameters. Each starts with "claims", "events", "annual", "listed claims", "listed events", "event table" or "year table".',
  }),
);

const rowOf = ({ total, largest, count, byLine }: Account<Numeric>): Numeric[] => [total, largest, count, ...byLine];

function checkCover(context: FormulaContext, treaty: ListedTreaty, sources: readonly Source<Numeric>[]): void {
  const known = [...new Set(sources.flatMap(({ lines }) => lines))];
  const stranger = treaty.lines?.find((line) => !known.includes(line));
  if (stranger)
    refuseCell(
      treaty.row.cell('lines'),
      `include "${stranger}", but the losses are of ${quoted(known)}. Use one of those.`,
    );
  if (sources.some((source) => sees(treaty, source))) return;
  const { range, index } = treaty.row.cell('type');
  const seen = treaty.type === 'per risk' ? 'claims' : 'claims or events';
  context.warn(
    `The ${treaty.type} treaty at ${placeOf(range, index)} never pays, because its lines have no single ${seen}.`,
  );
}

export const lossFunctions: FunctionDefinition[] = [
  defineOnRanges(
    {
      name: 'DFA.LOSSES',
      help: "A year of claims and catastrophes, as a row: the total, the largest occurrence, the number of occurrences, and each line's total.",
      example: 'DFA.LOSSES("listed events",{"Home","Motor"},{80,4;30,9})',
      parameters: [LOSSES],
      size: (ranges) => [1, 3 + countLines(ranges)],
      draws: true,
    },
    (context, ranges) => {
      const sources = readSources(context, ranges);
      return sources && [rowOf(cede(folding(context.columns), [], sources).gross)];
    },
  ),
  defineOnRanges(
    {
      name: 'DFA.REINSURE',
      help: 'A year of losses through a programme: a row for each treaty, then gross, then net, all from the same claims. The columns are those of DFA.LOSSES.',
      example: 'DFA.REINSURE({"Type","Retention","Limit";"per risk",20,30},"listed claims","Fire",{83;15;42})',
      parameters: [PROGRAMME, LOSSES],
      size: ([programme, ...ranges]) => [countTreaties(programme) + 2, 3 + countLines(ranges)],
      draws: true,
    },
    (context, [programme, ...ranges]) => {
      const rows = readProgramme(context, programme);
      const sources = readSources(context, ranges);
      if (!sources) return undefined;
      const treaties = rows.filter((treaty) => treaty !== undefined);
      for (const treaty of treaties) checkCover(context, treaty, sources);
      const { ceded, gross, net } = cede(folding(context.columns), treaties, sources);
      return [
        ...rows.map((treaty) => (treaty ? rowOf(ceded.get(treaty)!) : rowOf(gross).fill(0))),
        rowOf(gross),
        rowOf(net),
      ];
    },
  ),
];
