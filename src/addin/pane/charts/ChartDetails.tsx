import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { ChartData } from '../../../analysis/summaries/chartData';
import { reportSheetName } from '../../../workbook/reportMarker';
import type { Session } from '../../session/session';
import { CellLink, WithLinks } from '../controls/CellLink';
import { usePane } from '../hooks';
import { FigureTable } from './FigureTable';

/** Each chart gets a new sheet, so that none sent earlier is lost. */
function sendToSheet({ store, reader, runner, host }: Session, chart: ChartData): Promise<void> {
  return store.during('Writing the chart…', async () => {
    const { snapshot } = await reader.read();
    const name = reportSheetName(
      snapshot,
      'Sim chart',
      snapshot.sheets.map((sheet) => sheet.name),
    );
    const [sheet] = await reader.write([await runner.query('chartSheet', chart, name)]);
    await host.goTo({ sheet, row: 0, column: 0 });
  });
}

/** What goes under every chart: its notes, its figures as a table, and the way to a sheet. */
export function ChartDetails({ chart }: { chart: ChartData }): ReactNode {
  const { session, numbers } = usePane();
  const [showsFigures, setShowsFigures] = useState(false);
  const { along, values, series, notes } = chart;
  return (
    <>
      <p className="muted">
        <WithLinks text={[...notes, 'Error bars span two standard errors each way.'].join(' ')} />
      </p>
      <div className="buttons">
        <Button
          size="small"
          disabledFocusable={series[0].points.length === 0}
          onClick={() => session.store.attempt(() => sendToSheet(session, chart))}
        >
          Send to a sheet
        </Button>
        <Button size="small" aria-expanded={showsFigures} onClick={() => setShowsFigures(!showsFigures)}>
          {showsFigures ? 'Hide' : 'Show'} figures
        </Button>
      </div>
      {showsFigures &&
        series.map(({ name, points }, i) => (
          <FigureTable
            key={i}
            title={name}
            lines={points.map(({ at, cell, value, error }) => ({
              label: cell ? <CellLink to={cell}>{at}</CellLink> : numbers.show(at, along.format),
              value,
              error,
              format: values.format,
            }))}
          />
        ))}
    </>
  );
}
