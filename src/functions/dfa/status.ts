import { cellError } from '../../workbook/value';
import { defineForm } from '../define';
import { optional, text } from '../parameters';

export const STATUS_WORDS = { current: 'Current', outOfDate: 'Out of date', notRun: 'Not simulated' } as const;

const ONLY_IN_EXCEL = cellError('#N/A', 'Only the add-in compares a fingerprint. Keep this cell out of the model.');

/** Within a run, the results are current. In Excel, the add-in gives the other answers. */
export const status = defineForm({
  name: 'DFA.STATUS',
  help: 'Whether the results are of the model as it stands: "Current", "Out of date" or "Not simulated".',
  example: 'DFA.STATUS()',
  parameters: [
    optional(text('fingerprint', { help: 'That of a report, to ask about the report rather than the latest run.' })),
  ],
  summarises: true,
  unrepeatable: true,
  evaluate: (_, [fingerprint]) =>
    !fingerprint || fingerprint.kind === 'omitted' ? STATUS_WORDS.current : ONLY_IN_EXCEL,
});
