import { Button, Checkbox } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { DEFAULT_SETTINGS } from '../../../engine/run/options';
import { SAMPLING_NAMES } from '../../../reports/sections/runSections';
import { formatCell } from '../../../workbook/address';
import { LIMITS } from '../../../workbook/limits';
import { cornerOf } from '../../sheetRanges';
import { CellLink } from '../controls/CellLink';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberEntry } from '../controls/Entry';
import { Fold } from '../controls/Section';
import { usePane, useSelectedRanges, useSessionState, useSettings } from '../hooks';

const FIRST_PRECISION = { tolerance: 0.005, maxTrials: 2_000_000 };

function TrialsEntry(props: { label: string; value: number; onCommit(value: number): unknown }): ReactNode {
  const wanted = `a whole number from 1 to ${usePane().numbers.count(LIMITS.trials)}`;
  return (
    <NumberEntry
      {...props}
      format="#,##0"
      wanted={wanted}
      accepts={(count) => Number.isInteger(count) && count >= 1 && count <= LIMITS.trials}
    />
  );
}

function RunUntil(): ReactNode {
  const [{ until }, update] = useSettings();
  const withSelection = useSelectedRanges();
  const choose = withSelection(([range]) =>
    update(() => ({ until: { ...FIRST_PRECISION, cell: formatCell(cornerOf(range)) } })),
  );
  if (!until) {
    return (
      <>
        <p className="muted">
          To run until a figure is precise enough, select its cell: a statistic, or an output for its mean.
        </p>
        <div>
          <Button size="small" onClick={choose}>
            Run until the selected figure is precise
          </Button>
        </div>
      </>
    );
  }
  const change = (changes: Partial<typeof until>): Promise<void> =>
    update((now) => ({ until: now.until && { ...now.until, ...changes } }));
  return (
    <>
      <div className="line">
        <p>
          Run until <CellLink to={until.cell} /> is precise
        </p>
        <Button size="small" onClick={() => update(() => ({ until: undefined }))}>
          Turn off
        </Button>
      </div>
      <div className="pair">
        <NumberEntry
          label="Within, at 95%"
          value={until.tolerance}
          format="0.0%"
          wanted="a share between 0% and 100%"
          accepts={(share) => share > 0 && share < 1}
          onCommit={(tolerance) => change({ tolerance })}
        />
        <TrialsEntry label="Most trials" value={until.maxTrials} onCommit={(maxTrials) => change({ maxTrials })} />
      </div>
    </>
  );
}

export function RunSettings(): ReactNode {
  const { runner } = usePane().session;
  const [settings, update] = useSettings();
  const model = useSessionState((state) => state.model!);
  const defaults = DEFAULT_SETTINGS;
  const {
    trials = defaults.trials,
    seed = defaults.seed,
    sampling = defaults.sampling,
    simulation = 1,
    autoRerun,
    until,
  } = settings;
  const entries = Array.from({ length: Math.max(model.simulations, simulation) }, (_, i) => ({
    value: i + 1,
    label: `${i + 1} of ${model.simulations}`,
  }));
  return (
    <section className="stack" aria-label="Run settings">
      <div className="pair">
        <TrialsEntry
          label={until ? 'Trials to begin with' : 'Trials'}
          value={trials}
          onCommit={(value) => update(() => ({ trials: value }))}
        />
        <NumberEntry
          label="Seed"
          value={seed}
          format="0"
          wanted="a whole number"
          accepts={Number.isSafeInteger}
          onCommit={(value) => update(() => ({ seed: value }))}
        />
      </div>
      {entries.length > 1 && (
        <Choice
          label="Simulation shown in cells and charts"
          value={simulation}
          options={entries}
          onChange={(value) => update(() => ({ simulation: value })).then(() => runner.simulate())}
        />
      )}
      <Fold title="More settings" isMinor>
        <Choice
          label="Sampling"
          value={sampling}
          options={optionsOf(SAMPLING_NAMES)}
          onChange={(value) => update(() => ({ sampling: value }))}
        />
        <Checkbox
          label="Rerun a quick model when it changes"
          checked={autoRerun}
          onChange={(_, { checked }) => update(() => ({ autoRerun: checked === true }))}
        />
        <RunUntil />
      </Fold>
    </section>
  );
}
