import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Tool } from '../../../analysis/decisions/decide';
import { USUAL_CHANGE, USUAL_SEARCH } from '../../../analysis/decisions/usualSettings';
import { tableTemplate } from '../../../reports/decisions/tableTemplate';
import type { Tail } from '../../../statistics/ranking';
import { positionsIn } from '../../../workbook/address';
import { TABLE_NAMES, type TableTool } from '../../../workbook/decisionTables';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberEntry } from '../controls/Entry';
import { TAIL_OPTIONS } from '../controls/OutputChoice';
import { Fold } from '../controls/Section';
import { usePane, useSelectedRanges } from '../hooks';
import { CellEntry } from './CellEntry';
import { type Draft, type SweptDraft, USUAL_COUNT } from './draft';

interface FormProps {
  readonly draft: Draft;
  change(changes: Draft): void;
}

const ONE_FIGURE = 'A statistic or an output';

function TableEntry({ tool, draft, change }: FormProps & { tool: TableTool }): ReactNode {
  const { store, reader, host } = usePane().session;
  const withSelection = useSelectedRanges();
  const start = withSelection((ranges) =>
    store.during('Writing the table…', async () => {
      const cells = ranges.flatMap((range) => [...positionsIn(range)].map((each) => ({ sheet: range.sheet, ...each })));
      const { snapshot } = await reader.read({ all: true });
      const [sheet] = await reader.write([tableTemplate(snapshot, tool, cells)]);
      change({ table: `${sheet}!${TABLE_NAMES[tool]}` });
      await host.goTo({ sheet, row: 0, column: 0 });
    }),
  );
  return (
    <>
      <CellEntry
        label="Table"
        value={draft.table}
        placeholder={`The range named ${TABLE_NAMES[tool]}`}
        onChange={(table) => change({ table })}
      />
      <div>
        <Button size="small" onClick={start}>
          Start a table from the selected cells
        </Button>
      </div>
    </>
  );
}

function Figures({ draft, change, label, placeholder }: FormProps & { label: string; placeholder: string }): ReactNode {
  return (
    <CellEntry
      label={label}
      value={draft.figures}
      placeholder={placeholder}
      onChange={(figures) => change({ figures })}
    />
  );
}

function Strategies(props: FormProps): ReactNode {
  const { draft, change } = props;
  return (
    <>
      <TableEntry tool="strategies" {...props} />
      <Figures label="Figures" placeholder="The table’s, or the outputs’" {...props} />
      <CellEntry
        label="Distribution of"
        value={draft.distribution}
        placeholder="The last output"
        onChange={(distribution) => change({ distribution })}
      />
      <Choice<Tail | 'both'>
        label="Its bad side"
        value={draft.tail ?? 'both'}
        options={[...optionsOf({ both: 'Show both' }), ...TAIL_OPTIONS]}
        onChange={(tail) => change({ tail: tail === 'both' ? undefined : tail })}
      />
    </>
  );
}

function Swept({
  label,
  swept = {},
  onChange,
}: {
  label: string;
  swept?: SweptDraft;
  onChange(swept: SweptDraft): void;
}): ReactNode {
  return (
    <>
      <CellEntry label={label} value={swept.cell} onChange={(cell) => onChange({ ...swept, cell })} />
      <div className="pair" style={{ gridTemplateColumns: 'repeat(3, minmax(0, 1fr))' }}>
        <NumberEntry label="From" value={swept.from} onCommit={(from) => onChange({ ...swept, from })} />
        <NumberEntry label="To" value={swept.to} onCommit={(to) => onChange({ ...swept, to })} />
        <NumberEntry
          label="Values"
          value={swept.count ?? USUAL_COUNT}
          onCommit={(count) => onChange({ ...swept, count })}
        />
      </div>
    </>
  );
}

function Sweep(props: FormProps): ReactNode {
  const { draft, change } = props;
  return (
    <>
      <Swept label="Input" swept={draft.first} onChange={(first) => change({ first })} />
      <Fold title="A second input" isMinor isOpen={Boolean(draft.second?.cell) || undefined}>
        <Swept label="Second input" swept={draft.second} onChange={(second) => change({ second })} />
      </Fold>
      <Figures label="Figures" placeholder="The outputs’" {...props} />
    </>
  );
}

function Tornado(props: FormProps): ReactNode {
  const { draft, change } = props;
  return (
    <>
      <Figures label="Figure" placeholder={ONE_FIGURE} {...props} />
      <CellEntry
        label="Inputs"
        value={draft.inputs}
        placeholder="Every blue input"
        onChange={(inputs) => change({ inputs })}
      />
      <NumberEntry
        label="Change, either way"
        value={draft.change ?? USUAL_CHANGE}
        format="0%"
        onCommit={(share) => change({ change: share })}
      />
    </>
  );
}

function Seek(props: FormProps): ReactNode {
  const { draft, change } = props;
  return (
    <>
      <Figures label="Figure" placeholder={ONE_FIGURE} {...props} />
      <NumberEntry label="Target" value={draft.target} onCommit={(target) => change({ target })} />
      <CellEntry label="By changing" value={draft.inputs} onChange={(inputs) => change({ inputs })} />
      <div className="pair">
        <NumberEntry
          label="At least"
          value={draft.min}
          onCommit={(min) => change({ min })}
          onClear={() => change({ min: undefined })}
        />
        <NumberEntry
          label="At most"
          value={draft.max}
          onCommit={(max) => change({ max })}
          onClear={() => change({ max: undefined })}
        />
      </div>
    </>
  );
}

function Optimise(props: FormProps): ReactNode {
  const { draft, change } = props;
  return (
    <>
      <TableEntry tool="optimise" {...props} />
      <NumberEntry
        label="Points on a frontier"
        value={draft.points ?? USUAL_SEARCH.points}
        onCommit={(points) => change({ points })}
      />
    </>
  );
}

function Shapley(props: FormProps): ReactNode {
  return (
    <>
      <TableEntry tool="shapley" {...props} />
      <Figures label="Figures" placeholder="The table’s, or the outputs’" {...props} />
    </>
  );
}

interface ToolForm {
  readonly label: string;
  readonly about: string;
  readonly action: string;
  Form(props: FormProps): ReactNode;
}

export const TOOLS: Record<Tool, ToolForm> = {
  strategies: {
    label: 'Strategies',
    about: 'Compares named sets of inputs, side by side.',
    action: 'Compare',
    Form: Strategies,
  },
  sweep: { label: 'Sweep', about: 'Runs each value of one input, or of two.', action: 'Sweep', Form: Sweep },
  tornado: {
    label: 'Tornado',
    about: 'Ranks the inputs by how far each moves a figure.',
    action: 'Rank the inputs',
    Form: Tornado,
  },
  seek: { label: 'Goal seek', about: 'Finds the input at which a figure meets a target.', action: 'Seek', Form: Seek },
  optimise: {
    label: 'Optimiser and frontier',
    about: 'Finds the best inputs within limits.',
    action: 'Optimise',
    Form: Optimise,
  },
  shapley: {
    label: 'Shapley by rerun',
    about: 'Shares figures among parts by switching them off.',
    action: 'Share out',
    Form: Shapley,
  },
};
