import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { exemplars } from '../../../exemplars';
import { usePane } from '../hooks';
import { SelfTest } from '../sections/SelfTest';
import { ExemplarCard } from './ExamplesView';

export function Welcome(): ReactNode {
  const { showView } = usePane();
  return (
    <div className="sections">
      <div className="stack">
        <h1>DFA for Excel</h1>
        <p>
          Simulate this workbook’s own formulas, with capital allocation and an error bar on every figure. Your data
          stays on this computer.
        </p>
      </div>
      <ExemplarCard exemplar={exemplars[0]} isPrimary />
      <div className="stack">
        <h2>Or start from your own cells</h2>
        <p>Put a distribution in any cell, or use RAND() or @RISK formulas as they are.</p>
        <div className="buttons">
          <Button onClick={() => showView('Build')}>Build a model</Button>
          <Button onClick={() => showView('Fit')}>Fit claims</Button>
          <Button onClick={() => showView('Examples')}>New company model</Button>
          <Button onClick={() => showView('Examples')}>All examples</Button>
        </div>
      </div>
      <SelfTest />
    </div>
  );
}
