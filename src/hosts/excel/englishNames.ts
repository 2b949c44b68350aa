import { findFunction } from '../../functions/catalogue';
import { parseRange } from '../../workbook/address';
import type { DefinedName } from '../../workbook/snapshot';
import { parseError } from '../../workbook/value';
import { withScratchSheet } from './draftSheets';
import { isRefusal } from './hostError';
import type { Outline } from './readOutline';
import { runInExcel } from './runInExcel';

/** A text, a sheet, brackets, an error, a word with any bracket that follows it, a number, or any other character. */
const TOKEN =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'!?|\[(?:[^[\]]|\[[^\]]*\])*\]|#[\p{L}/\d]+[!?]?|[\p{L}_\\$][\p{L}\p{N}_.\\$?]*[(!]?|\d+(?:[,.]\d+)?(?:E[+-]?\d+)?|./gsu;
const PROBE = 'SUM(0.5,1)';

/** What is known of the language in which desktop Excel gives the formulas of names. */
interface Language {
  readonly hasEnglishWords: boolean;
  readonly hasDecimalComma: boolean;
  /** The workbook's own names and tables, in capitals. */
  readonly ownWords: ReadonlySet<string>;
}

function mayBeForeign(token: string, { ownWords }: Language): boolean {
  if (token[0] === '#') return token.length > 1 && !parseError(token);
  if (token[0] === '[') return token.includes('#');
  if (!/^[\p{L}_\\]/u.test(token) || token.endsWith('!')) return false;
  const word = token.replace('(', '').toUpperCase();
  return (
    !ownWords.has(word) &&
    !(token.endsWith('(') ? findFunction(word) : /^[A-Z]{1,3}\$?\d+$/.test(word) && parseRange(word))
  );
}

/** The English of a formula that differs from it by its separators at most; `undefined` where only Excel can tell. */
function byRule(formula: string, language: Language): string | undefined {
  const tokens: string[] = formula.match(TOKEN) ?? [];
  if (!language.hasEnglishWords && tokens.some((token) => mayBeForeign(token, language))) return undefined;
  // Each region separates the elements of an array in its own way.
  if (tokens.includes('{') && (language.hasDecimalComma || !language.hasEnglishWords)) return undefined;
  const isEnglish = tokens.includes(',') || tokens.includes('{');
  if (isEnglish) return formula;
  const isDecimal = (token: string): boolean => language.hasDecimalComma && /^\d+,\d/.test(token);
  // MAX(1,5) is either.
  if (tokens.some(isDecimal) && !tokens.includes(';') && tokens.some((token) => token.endsWith('('))) return undefined;
  const listed = (token: string): string =>
    token[0] === '[' ? token.replaceAll('];[', '],[') : token === ';' ? ',' : token;
  return tokens.map((token) => (isDecimal(token) ? token.replace(',', '.') : listed(token))).join('');
}

/** Has Excel translate each formula in a cell, which is a write. One that it refuses is left out. */
function byExcel(formulas: readonly string[]): Promise<Map<string, string>> {
  return withScratchSheet(async (id) => {
    const isLocal = await runInExcel(async (context) => {
      const probe = context.workbook.worksheets.getItem(id).names.add('Probe', `=${PROBE}`).load('formula');
      await context.sync();
      return probe.formula !== `=${PROBE}`;
    });
    if (!isLocal) return new Map(formulas.map((formula) => [formula, formula]));
    const translated = new Map<string, string>();
    const translate = (some: readonly string[]): Promise<void> =>
      runInExcel(async (context) => {
        const range = context.workbook.worksheets.getItem(id).getRangeByIndexes(0, 0, some.length, 1);
        range.formulasLocal = some.map((formula) => [`=${formula}`]);
        range.load('formulas');
        await context.sync();
        const { formulas: english } = range;
        some.forEach((formula, i) => translated.set(formula, String(english[i][0]).slice(1)));
      }).catch(async (error) => {
        if (!isRefusal(error)) throw error;
        for (const formula of some.length > 1 ? some : []) await translate([formula]);
      });
    await translate(formulas);
    return translated;
  });
}

/** Desktop Excel gives a name's formula in the user's language, such as `0,05` or `SUMME(A1;2)`. */
export class EnglishNames {
  /** `undefined` for a formula that Excel would not translate. */
  private readonly translations = new Map<string, string | undefined>();

  /** Those that are `unread` keep their local formulas. */
  async of({ names, tables, locale }: Outline): Promise<{ names: DefinedName[]; unread: DefinedName[] }> {
    const language = {
      hasEnglishWords: /^en\b/i.test(Office.context.displayLanguage),
      hasDecimalComma: locale.decimalSeparator === ',',
      ownWords: new Set([...names, ...tables].map(({ name }) => name.toUpperCase())),
    };
    const isWeb = Office.context.platform === Office.PlatformType.OfficeOnline;
    const english = ({ formula }: DefinedName): string | undefined =>
      this.translations.get(formula) ?? (isWeb ? formula : byRule(formula, language));
    // Entering a link to a closed workbook would have Excel ask for the file.
    const wanted = names
      .filter((name) => english(name) === undefined && !this.translations.has(name.formula))
      .flatMap(({ formula }) => (/\.xl\w+['\]!]/i.test(formula) ? [] : formula));
    if (wanted.length > 0) {
      const found = await byExcel([...new Set(wanted)]).catch((error) =>
        error.kind === 'protectedSheet' ? undefined : Promise.reject(error),
      );
      for (const formula of found ? wanted : []) this.translations.set(formula, found!.get(formula));
    }
    return {
      names: names.map((name) => ({ ...name, formula: english(name) ?? name.formula })),
      unread: names.filter((name) => english(name) === undefined),
    };
  }
}
