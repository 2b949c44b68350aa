import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { cellKey, parseRange } from '../../../src/workbook/address';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const zip = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries<any>(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]),
    ),
  );

/** Each part's bytes, one character a byte. */
export const unzip = (bytes): Record<string, string> =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part, true)]));

/** From pairs of a kind and a target. The ids count from rId1. */
export const relationships = (...targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

export const element = (name, inner = '') => `<${name} xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${inner}</${name}>`;

/**
 * The parts of a workbook as another program might write it, with no help from our writer. Its first sheet, Model, has
 * these rows. `related` maps a kind of part to its text; the first of them is the workbook's rId2.
 */
export function parts(
  rows,
  { before = '', after = '', sheets = '', properties = '', workbook = '', related = {}, others = {} } = {},
) {
  const kinds = Object.keys(related);
  return {
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      '<Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>' +
      '<Override PartName="/xl/worksheets/sheet1.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>' +
      `${kinds.map((kind) => `<Override PartName="/xl/${kind}.xml" ContentType="application/xml"/>`).join('')}</Types>`,
    '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': element(
      'workbook',
      `${properties}<sheets><sheet name="Model" sheetId="1" r:id="rId1"/>${sheets}</sheets>${workbook}`,
    ),
    'xl/_rels/workbook.xml.rels': relationships(
      ['worksheet', 'worksheets/sheet1.xml'],
      ...kinds.map((kind) => [kind, `${kind}.xml`]),
    ),
    'xl/worksheets/sheet1.xml': element('worksheet', `${before}<sheetData>${rows}</sheetData>${after}`),
    ...Object.fromEntries(kinds.map((kind) => [`xl/${kind}.xml`, related[kind]])),
    ...others,
  };
}

export const xlsx = (rows, extras = {}) => zip(parts(rows, extras));

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Rows from A1 on, as openpyxl writes them: a text that starts with `=` is a formula with no saved value. */
export const typedRows = (rows) =>
  rows
    .map((row, down) => {
      const cells = row.map((value, across) => {
        const r = `r="${String.fromCharCode(65 + across)}${down + 1}"`;
        if (typeof value !== 'string') return value === null ? '' : `<c ${r} t="n"><v>${value}</v></c>`;
        if (value.startsWith('=')) return `<c ${r}><f>${escape(value.slice(1))}</f><v /></c>`;
        return `<c ${r} t="inlineStr"><is><t>${escape(value)}</t></is></c>`;
      });
      return `<row r="${down + 1}">${cells.join('')}</row>`;
    })
    .join('');

/** `at(snapshot, 'B2')` is a cell of the first sheet, or of the one named. */
export function at(snapshot, address) {
  const { sheet, top, left } = parseRange(address)!;
  return snapshot.sheets.find(({ name }) => !sheet || name === sheet).cells.get(cellKey(top, left));
}

export const RICH_ERROR_METADATA = element(
  'metadata',
  '<metadataTypes count="1"><metadataType name="XLRICHVALUE" minSupportedVersion="120000"/></metadataTypes>' +
    '<futureMetadata name="XLRICHVALUE" count="1"><bk><extLst><ext uri="x"><rvb i="0"/></ext></extLst></bk></futureMetadata>' +
    '<valueMetadata count="1"><bk><rc t="1" v="0"/></bk></valueMetadata>',
);

export const DYNAMIC_METADATA = element(
  'metadata',
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000"/></metadataTypes>' +
    '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="x"><dynamicArrayProperties fDynamic="1"/></ext></extLst></bk></futureMetadata>' +
    '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>',
);

/** The same parts in strict Open XML, with every element prefixed. */
export const strictAndPrefixed = (all) =>
  Object.fromEntries(
    Object.entries<string>(all).map(([name, xml]) => [
      name,
      (xml.includes(MAIN)
        ? xml
            .replace(/<(\/?)/g, '<$1x:')
            .replace(' xmlns=', ' xmlns:x=')
            .replace(/\br(?=:id|="http)/g, 'rel')
        : xml
      ).replace(/schemas.openxmlformats.org\/(spreadsheetml|officeDocument)\/2006/g, 'purl.oclc.org/ooxml/$1'),
    ]),
  );
