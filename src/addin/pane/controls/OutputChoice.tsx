import { type ReactNode, useState } from 'react';
import type { OutputEntry } from '../../../analysis/explore/overview';
import type { Tail } from '../../../statistics/ranking';
import { Choice, optionsOf } from './Choice';

export const TAIL_OPTIONS = optionsOf<Tail>({ upper: 'High (a loss)', lower: 'Low (an income)' });

interface OutputPick {
  readonly cell?: string;
  readonly tail?: Tail;
}

export interface PickedOutput {
  readonly output: OutputEntry;
  readonly tail: Tail;
  readonly outputChoice: ReactNode;
  readonly tailChoice: ReactNode;
}

/** Keeps a choice of output and of its bad tail across reruns. The function gives nothing if there are no outputs. */
export function useOutputPick(): (outputs: readonly OutputEntry[]) => PickedOutput | undefined {
  const [pick, setPick] = useState<OutputPick>({});
  return (outputs) => {
    const output =
      outputs.find(({ cell }) => cell === pick.cell) ?? outputs.find(({ isTotal }) => isTotal) ?? outputs.at(0);
    if (!output) return undefined;
    const tail = pick.tail ?? output.tail;
    const options = outputs.map(({ cell, name, sheet }) => ({ value: cell, label: name, group: sheet }));
    return {
      output,
      tail,
      outputChoice: (
        <Choice
          label={`Output, on ${output.sheet}`}
          value={output.cell}
          options={options}
          onChange={(cell) => setPick({ cell })}
        />
      ),
      tailChoice: (
        <Choice
          label="Bad side"
          value={tail}
          options={TAIL_OPTIONS}
          onChange={(value) => setPick({ cell: output.cell, tail: value })}
        />
      ),
    };
  };
}

export const NO_OUTPUTS = (
  <p className="card">No cell is an output yet. Select one, and choose “Mark as outputs” in Build.</p>
);
