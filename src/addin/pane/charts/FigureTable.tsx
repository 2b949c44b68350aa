import type { ReactNode } from 'react';
import type { Measured } from '../../../analysis/summaries/chartData';
import { usePane } from '../hooks';

export interface FigureLine extends Partial<Measured> {
  readonly label: ReactNode;
  readonly format: string;
  /** Words in place of a value. */
  readonly text?: string;
}

/** Figures beside their standard errors. */
export function FigureTable({ title, lines }: { title: string; lines: readonly FigureLine[] }): ReactNode {
  const { numbers } = usePane();
  return (
    <table aria-label={title}>
      <thead>
        <tr>
          <th scope="col">{title}</th>
          <th scope="col">Value</th>
          <th scope="col">Std error</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ label, value, error = 0, format, text = '–' }, i) => (
          <tr key={i}>
            <th scope="row">{label}</th>
            <td className={value === undefined ? 'text' : undefined}>
              {value === undefined ? text : numbers.show(value, format)}
            </td>
            <td className="muted">{error > 1e-12 * Math.abs(value ?? 0) && numbers.error(error, format)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
