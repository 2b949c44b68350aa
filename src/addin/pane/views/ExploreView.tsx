import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { Overview } from '../../../analysis/explore/overview';
import type { ChartData } from '../../../analysis/summaries/chartData';
import type { Tail } from '../../../statistics/ranking';
import { formatRange } from '../../sheetRanges';
import { Chart, CHART_HEIGHT } from '../charts/Chart';
import { ChartDetails } from '../charts/ChartDetails';
import { DistributionPanel } from '../charts/DistributionPanel';
import { FigureTable } from '../charts/FigureTable';
import { Answered, WhenCurrent } from '../controls/Answered';
import { CellLink } from '../controls/CellLink';
import { Choice, optionsOf } from '../controls/Choice';
import { NO_OUTPUTS, TAIL_OPTIONS, useOutputPick } from '../controls/OutputChoice';
import { Section } from '../controls/Section';
import { type Answer, useQuery, useSelectedRanges } from '../hooks';

const CHARTS = {
  histogram: 'Histogram',
  cumulative: 'Cumulative',
  exceedance: 'Exceedance',
  drivers: 'Drivers',
  tailDrivers: 'Tail drivers',
  allocation: 'Allocation',
  fan: 'Fan',
};

function ChartPanel({ answer }: { answer: Answer<ChartData> }): ReactNode {
  return (
    <Answered answer={answer} height={CHART_HEIGHT}>
      {(chart) => (
        <>
          <Chart chart={chart} />
          <ChartDetails chart={chart} />
        </>
      )}
    </Answered>
  );
}

function Drivers({ cell, tail }: { cell: string; tail?: Tail }): ReactNode {
  return <ChartPanel answer={useQuery('driversChart', [cell, tail])} />;
}

function Allocation({ portfolios }: Pick<Overview, 'portfolios'>): ReactNode {
  const [{ index, tail = portfolios[index]?.tail }, setPick] = useState<{ index: number; tail?: Tail }>({ index: 0 });
  const answer = useQuery('allocationChart', tail && [index, tail]);
  if (!tail)
    return <p className="card">No total has parts yet. Select them, and choose “Mark as parts of a total” in Build.</p>;
  return (
    <>
      <div className="pair">
        {' '}
        <Choice
          label="Total"
          value={index}
          options={portfolios.map(({ name }, value) => ({ value, label: name }))}
          onChange={(value) => setPick({ index: value })}
        />
        <Choice
          label="Bad side"
          value={tail}
          options={TAIL_OPTIONS}
          onChange={(value) => setPick({ index, tail: value })}
        />
      </div>
      <ChartPanel answer={answer} />
    </>
  );
}

function Fan({ rows }: Pick<Overview, 'rows'>): ReactNode {
  const [range, setRange] = useState(rows.at(0)?.range);
  const withSelection = useSelectedRanges();
  const answer = useQuery('fanChart', range === undefined ? undefined : [range]);
  const options = rows.map((row) => ({ value: row.range, label: row.name }));
  if (range && !rows.some((row) => row.range === range)) options.push({ value: range, label: range });
  return (
    <>
      {range ? (
        <Choice label="Row of years" value={range} options={options} onChange={setRange} />
      ) : (
        <p className="muted">Select a row of years in Excel, such as the surplus at each year’s end.</p>
      )}
      <div>
        <Button size="small" onClick={withSelection(([first]) => setRange(formatRange(first)))}>
          Use the selected row
        </Button>
      </div>
      {range && <ChartPanel answer={answer} />}
    </>
  );
}

function Statistics({ cell, tail }: { cell: string; tail: Tail }): ReactNode {
  return (
    <Answered answer={useQuery('statistics', [cell, tail])} height={360}>
      {({ rows, notes }) => (
        <>
          <FigureTable title="Statistic" lines={rows} />
          {notes.map((note) => (
            <p key={note} className="muted">
              {note}
            </p>
          ))}
        </>
      )}
    </Answered>
  );
}

export function ExploreView(): ReactNode {
  const [chart, setChart] = useState<keyof typeof CHARTS>('histogram');
  const pick = useOutputPick();
  const answer = useQuery('overview', []);
  function explore({ outputs, portfolios, rows }: Overview): ReactNode {
    const picked = pick(outputs);
    const isOfOutput = chart !== 'fan' && chart !== 'allocation';
    const top = (
      <div className="pair">
        <Choice label="Chart" value={chart} options={optionsOf(CHARTS)} onChange={setChart} />
        {isOfOutput && picked?.outputChoice}
      </div>
    );
    if (!isOfOutput || !picked) {
      return (
        <div className="sections">
          <div className="stack">
            {top}
            {chart === 'fan' ? (
              <Fan rows={rows} />
            ) : chart === 'allocation' ? (
              <Allocation portfolios={portfolios} />
            ) : (
              NO_OUTPUTS
            )}
          </div>
        </div>
      );
    }
    const {
      output: { cell },
      tail,
      tailChoice,
    } = picked;
    return (
      <div className="sections">
        <div className="stack">
          {top}
          {chart === 'drivers' || chart === 'tailDrivers' ? (
            <Drivers cell={cell} tail={chart === 'drivers' ? undefined : tail} />
          ) : (
            <DistributionPanel key={cell} cell={cell} view={chart} outputs={outputs} />
          )}
        </div>
        <Section title="Statistics">
          <div className="pair" style={{ alignItems: 'end' }}>
            {tailChoice}
            <div>
              <CellLink to={cell} />
            </div>
          </div>
          <Statistics cell={cell} tail={tail} />
        </Section>
      </div>
    );
  }
  return (
    <WhenCurrent>
      <Answered answer={answer}>{explore}</Answered>
    </WhenCurrent>
  );
}
