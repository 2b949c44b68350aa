import type { ReactNode } from 'react';
import { MOST_ARGUMENT_CELLS } from '../../sheetRanges';
import { WithLinks } from '../controls/CellLink';
import { Notice } from '../controls/Notice';
import { usePane, useSessionState } from '../hooks';

/** This many calls at once are reported to have brought down Excel on the web. */
const MANY_CALLS = 500;
const CELLS_NAMED = 3;

/** What Excel's own calculation of the model costs, and where it falls short. */
export function CalculationNotices(): ReactNode {
  const { session, numbers } = usePane();
  const isManual = useSessionState((state) => state.isManual);
  const { callsPerEdit, tooLarge } = useSessionState((state) => state.model!);
  const setManual = (wanted: boolean) => () => session.host.setManual(wanted).then(() => session.reader.read());
  const more = tooLarge.length > CELLS_NAMED ? ` and ${numbers.count(tooLarge.length - CELLS_NAMED)} more` : '';
  return (
    <>
      {isManual && (
        <Notice
          intent="info"
          text="Excel’s calculation is manual, so nothing reruns by itself. Simulate calculates the workbook first."
          action={{ label: 'Calculate automatically', run: setManual(false) }}
        />
      )}
      {!isManual && callsPerEdit > MANY_CALLS && (
        <Notice
          intent="info"
          text={`After each edit, Excel calls about ${numbers.count(callsPerEdit)} DFA functions again. Over ${MANY_CALLS} can slow it or, on the web, stop it. With manual calculation, every open workbook waits for F9 or Simulate.`}
          action={{ label: 'Calculate manually', run: setManual(true) }}
        />
      )}
      {tooLarge.length > 0 && (
        <Notice
          intent="info"
          text={
            <WithLinks
              text={`${tooLarge.slice(0, CELLS_NAMED).join(', ')}${more}: Excel shows #CALC! because it passes no more than ${numbers.count(MOST_ARGUMENT_CELLS)} cells to a function here. Simulate reads the whole range itself, so the reports are right.`}
            />
          }
        />
      )}
    </>
  );
}
