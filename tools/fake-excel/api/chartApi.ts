import { enclose } from '../../../src/hosts/excel/ranges';
import { heightOf, widthOf } from '../../../src/workbook/address';
import type { Editor } from '../editor';
import { demand, refuse } from '../refusal';
import type { FakeSheet } from '../workbook';
import { placeOf } from './rangeApi';
import { between, isColor, isLogical, isNumber, isText, oneOf, settable } from './settable';

const BAR_TYPES = ['ColumnClustered', 'ColumnStacked', 'BarClustered'];
const SCATTER_TYPES = ['XYScatter', 'XYScatterLinesNoMarkers'];

const isTitle = (text) => isText(text) && text.length <= 255;
const LINE = { line: { color: isColor } };
const AXIS = {
  title: { text: isTitle },
  numberFormat: isText,
  reversePlotOrder: isLogical,
  tickLabelPosition: oneOf('NextToAxis', 'High', 'Low', 'None'),
  majorGridlines: { format: LINE },
};
const NUMERIC_AXIS = { ...AXIS, minimum: isNumber, maximum: isNumber };
const BAR_SERIES = { gapWidth: between(0, 500), invertIfNegative: isLogical };
const SCATTER_SERIES = {
  markerStyle: oneOf('Circle', 'None'),
  markerSize: between(2, 72),
  markerBackgroundColor: isColor,
  markerForegroundColor: isColor,
};

function lineOf(range, sheet: FakeSheet) {
  const place = placeOf(range);
  if (place.sheet !== sheet) refuse('NotImplemented', "The fake charts only a chart's own sheet.");
  demand(heightOf(place.box) === 1 || widthOf(place.box) === 1, 'A series is one row or one column.');
  return place.box;
}

function seriesApi(sheet: FakeSheet, chart, series) {
  const setSolidColor = (color) => {
    demand(isColor(color), `${color} is not a colour.`);
    series.fill = color;
  };
  return settable(
    series,
    { name: isTitle, ...(BAR_TYPES.includes(chart.type) ? BAR_SERIES : SCATTER_SERIES) },
    {
      format: settable(series, LINE, { fill: { setSolidColor } }),
      setValues: (range) => void (series.y = lineOf(range, sheet)),
      setXAxisValues: (range) => void (series.x = lineOf(range, sheet)),
    },
  );
}

function chartApi(editor: Editor, sheet: FakeSheet, chart) {
  const rules = {
    title: { text: isTitle, format: { font: { size: between(1, 409) } } },
    legend: { visible: isLogical, position: oneOf('Top', 'Bottom', 'Left', 'Right') },
    axes: { categoryAxis: BAR_TYPES.includes(chart.type) ? AXIS : NUMERIC_AXIS, valueAxis: NUMERIC_AXIS },
  };
  return settable(chart, rules, {
    id: chart.id,
    series: {
      getItemAt: (index) =>
        seriesApi(sheet, chart, chart.series[index] ?? refuse('InvalidArgument', 'There is no such series.')),
      add(name) {
        demand(chart.series.push({ name }) <= 255, 'A chart holds 255 series at most.');
        return seriesApi(sheet, chart, chart.series.at(-1));
      },
    },
    setPosition: (first, last) => void (chart.box = enclose(placeOf(first).box, placeOf(last).box)),
    delete() {
      editor.requireUnprotected(sheet);
      sheet.charts = sheet.charts.filter((each) => each !== chart);
    },
  });
}

export function chartsApi(editor: Editor, sheet: FakeSheet) {
  return {
    get items() {
      return sheet.charts.map((chart) => chartApi(editor, sheet, chart));
    },
    getItem: (key) =>
      chartApi(
        editor,
        sheet,
        sheet.charts.find(({ id }) => id === key) ?? refuse('ItemNotFound', 'There is no such chart.'),
      ),
    add(type, source, seriesBy) {
      editor.requireUnprotected(sheet);
      demand([...BAR_TYPES, ...SCATTER_TYPES].includes(type), `${type} is not a type of chart that the fake draws.`);
      const y = lineOf(source, sheet);
      if ((seriesBy === 'Rows' ? heightOf(y) : widthOf(y)) > 1)
        refuse('NotImplemented', 'The fake does not guess series.');
      const chart = { id: `{${crypto.randomUUID()}}`, type, series: [{ y }] };
      sheet.charts.push(chart);
      return chartApi(editor, sheet, chart);
    },
  };
}
