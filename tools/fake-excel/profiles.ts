/** Where one Excel differs from another. With none of these set, the fake is as kind as Microsoft's documentation. */
export interface Quirks {
  platform?: 'PC' | 'Mac' | 'OfficeOnline';
  /** The ExcelApi that it declares; 1.12 by default. Below 1.20, any request flagged as a write clears the undo history. */
  api?: string;
  /** The regional settings. */
  locale?: string;
  /** The menus are German, and so are the formulas of defined names. It needs a German `locale`. */
  speaksGerman?: boolean;
  /** Blank cells reach custom functions as 0, rather than as null. */
  blanksAsZero?: boolean;
  /** On a protected sheet, a hidden formula reads as its value. */
  withholdsFormulas?: boolean;
  /** A custom function is not called, and gives `#CALC!`, if an argument has more cells. */
  mostArgumentCells?: number;
  /** Built-in functions that give `#NAME?`. */
  lacks?: readonly string[];
  /** Equal calls in one formula are made once. Nobody has reported it; the self-test looks for it. */
  mergesCalls?: boolean;
  /** How many of the first syncs fail. */
  failingStarts?: number;
  /** What each sync adds to `cost`. Nothing waits for it. */
  syncMilliseconds?: number;
  /** In bytes, for a request or its answer. 5 MB by default, as on the web. */
  payloadLimit?: number;
  /** How long after its calls an edit is announced. */
  eventMilliseconds?: number;
}

const DESKTOP = { blanksAsZero: true, withholdsFormulas: true, failingStarts: 1, syncMilliseconds: 20 };

const SINCE_2022 = `BYCOL BYROW CHOOSECOLS CHOOSEROWS DROP EXPAND HSTACK ISOMITTED LAMBDA MAKEARRAY MAP REDUCE SCAN TAKE
  TEXTAFTER TEXTBEFORE TEXTSPLIT TOCOL TOROW VSTACK WRAPCOLS WRAPROWS`.split(/\s+/);

/** Each is as hostile as the reports about it allow. The costs of a sync are guesses. */
export const PROFILES = {
  windows: { ...DESKTOP, platform: 'PC', api: '1.20', locale: 'de-DE', speaksGerman: true },
  mac: { ...DESKTOP, platform: 'Mac', api: '1.18' },
  web: {
    platform: 'OfficeOnline',
    api: '1.20',
    withholdsFormulas: true,
    mostArgumentCells: 10_000,
    failingStarts: 1,
    syncMilliseconds: 300,
  },
  windows2021: { ...DESKTOP, platform: 'PC', api: '1.14', lacks: SINCE_2022 },
} as const satisfies Record<string, Quirks>;
