import type { ReactNode } from 'react';
import type { RiskEdits } from '../../../functions/dialects/risk/conversionRecord';
import { formatCell } from '../../../workbook/address';
import type { Problem } from '../../../workbook/problem';
import type { Session } from '../../session/session';
import { Notice } from '../controls/Notice';
import { usePane, useSessionState } from '../hooks';

async function apply(
  { host, reader, store }: Session,
  { edits, kept }: RiskEdits,
  verb: string,
  notes: readonly string[] = [],
): Promise<void> {
  await host.setCells(edits);
  await reader.read({ all: true });
  const problems: Problem[] = [
    ...kept.map(({ address, reason }): Problem => ({
      kind: 'unsupported',
      cell: formatCell(address),
      message: reason,
    })),
    ...notes.map((message): Problem => ({ kind: 'input', message })),
  ];
  const text = `Formulas ${verb}: ${edits.length}.${kept.length > 0 ? ` Left as they were: ${kept.length}.` : ''}`;
  store.set({ message: { intent: problems.length > 0 ? 'warning' : 'success', text, problems } });
}

function convert(session: Session): Promise<void> {
  const { reader, engine, store } = session;
  return store.during('Converting the formulas…', async () => {
    const { snapshot } = await reader.read({ all: true });
    const conversion = await engine.call('convertRiskFormulas', snapshot);
    if (conversion.record) await reader.write([conversion.record]);
    await apply(session, conversion, 'converted', conversion.notes);
  });
}

function restore(session: Session): Promise<void> {
  const { reader, engine, store } = session;
  return store.during('Restoring the formulas…', async () => {
    const { snapshot } = await reader.read({ all: true });
    await apply(session, await engine.call('restoreRiskFormulas', snapshot), 'restored');
  });
}

export function RiskOffer(): ReactNode {
  const { session } = usePane();
  const { unknown, converted } = useSessionState(({ model }) => model!.risk);
  const offer =
    'Some cells show #NAME? because this Excel lacks their Risk functions. They simulate as they are. Converted, they show values too, and the old formulas are kept on a new sheet.';
  return (
    <>
      {unknown > 0 && (
        <Notice
          intent="info"
          text={offer}
          action={{ label: 'Convert to DFA functions', run: () => convert(session) }}
        />
      )}
      {converted > 0 && (
        <Notice
          intent="info"
          text="Risk formulas in this workbook have been converted."
          action={{ label: 'Restore the Risk formulas', run: () => restore(session) }}
        />
      )}
    </>
  );
}
