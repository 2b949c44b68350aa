import type { CellStyle } from '../../../workbook/sheetPlan';
import { child, childrenNamed, unescapeText } from '../package/parseXml';
import { escapeText, setting, tag } from './markup';
import type { PackageEditor } from './packageEditor';
import type { XmlEditor } from './xmlEditor';

const ORDER = ['numFmts', 'fonts', 'fills', 'borders', 'cellStyleXfs', 'cellXfs', 'cellStyles'];
const FIRST_CUSTOM_FORMAT = 164;
const FONT = { name: 'Calibri', size: 11 };

const argb = (color: string): string => `FF${color.slice(1).toUpperCase()}`;

const fontOf = ({ bold, italic, size = FONT.size, color }: CellStyle): string =>
  tag(
    'font',
    {},
    bold && tag('b'),
    italic && tag('i'),
    setting('sz', size),
    color && tag('color', { rgb: argb(color) }),
    setting('name', FONT.name),
    setting('family', 2),
  );

const pattern = (patternType: string, color?: string): string =>
  tag('fill', {}, tag('patternFill', { patternType }, color && tag('fgColor', { rgb: argb(color) })));

const rule = (side: string, color: string | undefined): string | undefined =>
  color && tag(side, { style: 'thin' }, tag('color', { rgb: argb(color) }));

const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

/** What Excel expects each list to start with. */
const FIRST_ITEMS: Record<string, string[]> = {
  fonts: [fontOf({})],
  fills: [pattern('none'), pattern('gray125')],
  borders: [tag('border')],
  cellStyleXfs: [tag('xf', PLAIN)],
  cellXfs: [tag('xf', { ...PLAIN, xfId: 0 })],
  cellStyles: [tag('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })],
};

class StyleList {
  readonly added: string[] = [];
  private readonly places = new Map<string, number>();
  private length: number;

  constructor(existing: readonly string[], first: readonly string[] = []) {
    existing.forEach((item, place) => this.places.set(item, this.places.get(item) ?? place));
    this.length = existing.length;
    if (this.length === 0) for (const item of first) this.placeOf(item);
  }

  placeOf(item: string): number {
    if (!this.places.has(item)) {
      this.places.set(item, this.length++);
      this.added.push(item);
    }
    return this.places.get(item)!;
  }
}

/** Adds styles after the workbook's own. One that is there already is used again, so a rerun adds none. */
export class StyleTable {
  private readonly editor: XmlEditor;
  private readonly lists: Record<string, StyleList>;
  private readonly formats = new Map<string, number>();
  private readonly numbers = new Map<string, number>();
  private nextFormat = FIRST_CUSTOM_FORMAT;

  constructor(parts: PackageEditor, workbook: string) {
    if (!parts.file.related(workbook, 'styles')) {
      const xml = tag('styleSheet', { xmlns: parts.namespace('spreadsheetml', 'main') });
      const part = parts.file.has('xl/styles.xml') ? parts.freeName('xl/styles#.xml') : 'xl/styles.xml';
      parts.add(workbook, part, { relationship: 'styles', contentType: 'spreadsheetml.styles' }, xml);
    }
    const editor = (this.editor = parts.edit(parts.file.related(workbook, 'styles')!));
    const itemsOf = (list: string): string[] =>
      child(editor.root, list)?.children.map((item) => editor.plainSourceOf(item)) ?? [];
    this.lists = Object.fromEntries(ORDER.map((list) => [list, new StyleList(itemsOf(list), FIRST_ITEMS[list])]));
    const own = childrenNamed(child(editor.root, 'numFmts'), 'numFmt');
    for (const { attributes } of own)
      this.formats.set(unescapeText(attributes.formatCode ?? ''), Number(attributes.numFmtId));
    // Conditional formats declare number formats too, from the same run of ids.
    const conditional = childrenNamed(child(editor.root, 'dxfs'), 'dxf').flatMap((each) =>
      childrenNamed(each, 'numFmt'),
    );
    for (const { attributes } of [...own, ...conditional]) {
      this.nextFormat = Math.max(this.nextFormat, Number(attributes.numFmtId) + 1 || 0);
    }
  }

  private formatId(format = 'General'): number {
    if (format === 'General') return 0;
    if (!this.formats.has(format)) {
      this.lists.numFmts.placeOf(tag('numFmt', { numFmtId: this.nextFormat, formatCode: escapeText(format) }));
      this.formats.set(format, this.nextFormat++);
    }
    return this.formats.get(format)!;
  }

  /** The number for a cell's `s`. With `quotePrefix`, its text stays text even if the user enters it again. */
  numberOf(style: CellStyle, quotePrefix: boolean): number {
    const key = JSON.stringify([style, quotePrefix]);
    if (!this.numbers.has(key)) this.numbers.set(key, this.addStyle(style, quotePrefix));
    return this.numbers.get(key)!;
  }

  private addStyle(style: CellStyle, quotePrefix: boolean): number {
    const { fonts, fills, borders, cellXfs } = this.lists;
    const { format, fill, align, wrap, ruleAbove, ruleBelow } = style;
    const alignment =
      (align || wrap) && tag('alignment', { horizontal: align, vertical: wrap && 'top', wrapText: wrap });
    const attributes = {
      numFmtId: this.formatId(format),
      fontId: fonts.placeOf(fontOf(style)),
      fillId: fill ? fills.placeOf(pattern('solid', fill)) : 0,
      borderId: borders.placeOf(tag('border', {}, rule('top', ruleAbove), rule('bottom', ruleBelow))),
      xfId: 0,
      quotePrefix,
      applyNumberFormat: true,
      applyFont: true,
      applyFill: true,
      applyBorder: true,
      applyAlignment: Boolean(alignment),
    };
    return cellXfs.placeOf(tag('xf', attributes, alignment));
  }

  save(): void {
    for (const list of ORDER) this.editor.extendList(list, this.lists[list].added, ORDER);
    this.editor.save();
  }
}
