import type { PlainTable } from '../analysis/capital/plainCapital';
import { figureAsText } from '../analysis/summaries/figureAsText';
import { textTable } from './textTable';

export function tableAsText({ title, headings, rows, notes }: PlainTable): string[] {
  const lines = rows.map(({ label, figures }) => [label, ...figures.map(figureAsText)]);
  return ['', ...textTable([title, ...headings], lines, 1), ...notes];
}
