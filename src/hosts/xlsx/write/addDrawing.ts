import type { ChartPlan } from '../../../workbook/sheetPlan';
import { type ChartSource, chartXml } from './chartXml';
import { escapeText, tag } from './markup';
import type { PackageEditor } from './packageEditor';

const corner = (name: string, row: number, column: number): string =>
  tag(
    name,
    {},
    ...Object.entries({ col: column, colOff: 0, row, rowOff: 0 }).map(([key, value]) =>
      tag(`xdr:${key}`, {}, `${value}`),
    ),
  );

function anchor(parts: PackageEditor, { box, title }: ChartPlan, number: number, id: string): string {
  const uri = parts.namespace('drawingml', 'chart');
  const names = tag('xdr:cNvPr', { id: number + 1, name: `Chart ${number}`, descr: escapeText(title) });
  const frame = tag(
    'xdr:graphicFrame',
    { macro: '' },
    tag('xdr:nvGraphicFramePr', {}, names, tag('xdr:cNvGraphicFramePr')),
    tag('xdr:xfrm', {}, tag('a:off', { x: 0, y: 0 }), tag('a:ext', { cx: 0, cy: 0 })),
    tag('a:graphic', {}, tag('a:graphicData', { uri }, tag('c:chart', { 'xmlns:c': uri, 'r:id': id }))),
  );
  const [from, to] = [corner('xdr:from', box.top, box.left), corner('xdr:to', box.bottom + 1, box.right + 1)];
  return tag('xdr:twoCellAnchor', {}, from, to, frame, tag('xdr:clientData'));
}

/** Adds a sheet's charts, and returns the id by which the sheet knows their drawing. */
export function addDrawing(
  parts: PackageEditor,
  sheet: string,
  charts: readonly ChartPlan[],
  source: ChartSource,
): string {
  const drawing = parts.freeName('xl/drawings/drawing#.xml');
  const names = parts.freeNames('xl/charts/chart#.xml', charts.length);
  charts.forEach((chart, i) => parts.write(names[i], chartXml(parts, chart, source)));
  const ids = parts.attach(drawing, names, { relationship: 'chart', contentType: 'drawingml.chart' });
  const anchors = charts.map((chart, i) => anchor(parts, chart, i + 1, ids[i]));
  const namespaces = {
    'xmlns:xdr': parts.namespace('drawingml', 'spreadsheetDrawing'),
    'xmlns:a': parts.namespace('drawingml', 'main'),
    'xmlns:r': parts.namespace('officeDocument', 'relationships'),
  };
  return parts.add(
    sheet,
    drawing,
    { relationship: 'drawing', contentType: 'drawing' },
    tag('xdr:wsDr', namespaces, anchors.join('')),
  );
}
