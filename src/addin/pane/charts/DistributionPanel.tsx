import { Checkbox, Slider } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { DistributionView } from '../../../analysis/explore/distributionChart';
import type { OutputEntry } from '../../../analysis/explore/overview';
import type { ChartData } from '../../../analysis/summaries/chartData';
import { roundGrid } from '../../../analysis/summaries/chartRange';
import { Answered } from '../controls/Answered';
import { NumberEntry } from '../controls/Entry';
import { LongList } from '../controls/LongList';
import { Fold } from '../controls/Section';
import { usePane, useQuery } from '../hooks';
import { Chart, CHART_HEIGHT } from './Chart';
import { ChartDetails } from './ChartDetails';
import { FigureTable } from './FigureTable';

const SLIDER_STEPS = 200;
const MOST_OVERLAID = 5;
const DRAG_MILLISECONDS = 40;

function WithThreshold({
  chart,
  cell,
  chosen,
  onChoose,
}: {
  chart: ChartData;
  cell: string;
  chosen?: number;
  onChoose(threshold: number): void;
}): ReactNode {
  const { numbers } = usePane();
  const places = chart.series.flatMap(({ points }) => points.map(({ at }) => at as number));
  const stops = roundGrid(Math.min(...places), Math.max(...places), SLIDER_STEPS, places.every(Number.isInteger));
  const nearest = (at: number): number =>
    Math.max(0, Math.min(stops.length - 1, Math.round((at - stops[0]) / (stops[1] - stops[0]))));
  const threshold = chosen ?? (stops[0] < 0 && stops.at(-1)! > 0 ? 0 : stops[stops.length >> 1]);
  const { data } = useQuery('thresholdFigures', [cell, threshold], DRAG_MILLISECONDS);
  const shown = numbers.show(threshold, chart.along.format);
  return (
    <>
      <Chart chart={chart} threshold={threshold} onPoint={(at) => onChoose(stops[nearest(at)])} />
      <div className="pair" style={{ alignItems: 'end' }}>
        <NumberEntry label="Threshold" value={threshold} format={chart.along.format} onCommit={onChoose} />
        <Slider
          size="small"
          aria-label="Move the threshold"
          aria-valuetext={shown}
          max={stops.length - 1}
          value={nearest(threshold)}
          onChange={(_, { value }) => onChoose(stops[value])}
        />
      </div>
      <FigureTable
        title={chart.series.length > 1 ? chart.series[0].name : 'Probability'}
        lines={[
          { label: 'At or below', format: '0.000%', ...data?.atMost },
          { label: 'Above', format: '0.000%', ...data?.above },
        ]}
      />
      <ChartDetails chart={chart} />
    </>
  );
}

/** Give it the output's cell as its key: a threshold belongs to one output. */
export function DistributionPanel({
  cell,
  view,
  outputs,
}: {
  cell: string;
  view: DistributionView;
  outputs: readonly OutputEntry[];
}): ReactNode {
  const [overlaid, setOverlaid] = useState<readonly string[]>([]);
  const [threshold, setThreshold] = useState<number>();
  const answer = useQuery('distributionChart', [[cell, ...overlaid], view]);
  const others = outputs.filter((output) => output.cell !== cell);
  const spansSheets = outputs.some(({ sheet }) => sheet !== outputs[0].sheet);
  return (
    <>
      <Answered answer={answer} height={CHART_HEIGHT + 200}>
        {(chart) => <WithThreshold chart={chart} cell={cell} chosen={threshold} onChoose={setThreshold} />}
      </Answered>
      {others.length > 0 && (
        <Fold title="Overlay other outputs" isMinor>
          <LongList items={others}>
            {(shown) => (
              <ul>
                {shown.map((other) => (
                  <li key={other.cell}>
                    <Checkbox
                      label={spansSheets ? `${other.name} (${other.sheet})` : other.name}
                      checked={overlaid.includes(other.cell)}
                      disabled={overlaid.length >= MOST_OVERLAID && !overlaid.includes(other.cell)}
                      onChange={(_, { checked }) =>
                        setOverlaid(
                          checked ? [...overlaid, other.cell] : overlaid.filter((each) => each !== other.cell),
                        )
                      }
                    />
                  </li>
                ))}
              </ul>
            )}
          </LongList>
        </Fold>
      )}
    </>
  );
}
