import { type ReactNode, useState } from 'react';
import type { Family } from '../../../actuarial/distributions/family';
import { drawNameOf } from '../../../functions/dfa/draws/createDistribution';
import { resolving } from '../../../sheets/numberFormats';
import { cornerOf } from '../../sheetRanges';
import { FigureTable } from '../charts/FigureTable';
import { Answered } from '../controls/Answered';
import { Choice, optionsOf } from '../controls/Choice';
import { useAnswer, usePane, useSelection } from '../hooks';
import { Insert } from '../views/BuildView';
import { fitTable } from './fitTable';
import { QuantilePlot } from './QuantilePlot';
import type { FitRequest } from './readRequest';

interface Props {
  readonly request: FitRequest;
  readonly family: Family;
  readonly parameters: readonly number[];
}

/** More digits than this are only the search's noise. */
const DIGITS = 7;

function Formula({ request: { leastDeductible }, family, parameters }: Props): ReactNode {
  const { numbers } = usePane();
  const [selected] = useSelection();
  const [scope, setScope] = useState<'seen' | 'all'>('seen');
  const list = parameters.map((each) => Number(each.toPrecision(DIGITS)));
  const isCut = family.create(...parameters).low < leastDeductible && leastDeductible > 0;
  const scopes = { seen: `Losses above ${numbers.show(leastDeductible)}`, all: 'All losses, seen or not' };
  return (
    <>
      {isCut && <Choice label="Draw" value={scope} options={optionsOf(scopes)} onChange={setScope} />}
      {leastDeductible > 0 && (
        <p className="muted">
          The draw is a loss from the ground up, with no deductible or limit taken off. Pair it with a count of the same
          losses.
        </p>
      )}
      <Insert
        target={selected && cornerOf(selected)}
        formula={
          isCut && scope === 'seen'
            ? `DFA.DRAW("${family.name}",${list},"min",${leastDeductible})`
            : `${drawNameOf(family)}(${list})`
        }
      />
    </>
  );
}

export function ChosenFit(props: Props): ReactNode {
  const { request, family, parameters } = props;
  const answer = useAnswer(family.name, () =>
    Promise.all(['DFA.FITQUANTILES', 'DFA.FITERRORS'].map((name) => fitTable(name, request, family.name))),
  );
  return (
    <>
      <Answered answer={answer} height={340}>
        {([points, errors]) => (
          <>
            <QuantilePlot title={`QQ plot: ${family.title}`} rows={points} />
            <p className="muted">A good fit keeps to the line. Points above it at the right mean too light a tail.</p>
            <FigureTable
              title="Parameter"
              lines={errors.map(([name, , error], i) => ({
                label: typeof error === 'number' ? String(name) : `${name} (held)`,
                value: parameters[i],
                error: typeof error === 'number' ? error : 0,
                format: resolving('#,##0', parameters[i] || 1000, 4),
              }))}
            />
          </>
        )}
      </Answered>
      <Formula {...props} />
    </>
  );
}
