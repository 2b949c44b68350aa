import type { Parameter } from './parameters';

export type ParameterList = readonly Parameter[];
export type PlainArguments<P extends ParameterList> = { -readonly [K in keyof P]: NonNullable<P[K]['types']>[0] };

/** What every function of the catalogue declares. */
export interface Declaration<P extends ParameterList> {
  /** A name that no formula can spell, such as `as number`, is for the engine's own use. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly parameters: P;
  /** Every `DFA.*` function has help and an example; the add-in's metadata and the reference page show them. */
  readonly help?: string;
  /** A formula that needs no other cell, without the `=`. */
  readonly example?: string;
  /** The cells that the example needs after all, by address. A text that starts with `=` is a formula. */
  readonly exampleCells?: Readonly<Record<string, number | string>>;
  /** Whether it can give an array for arguments that are single values or whole ranges. */
  readonly spills?: boolean;
  /** Its value changes with the clock or the machine, so a saved one cannot be checked. */
  readonly unrepeatable?: boolean;
  /** How closely Excel's own result can be expected to agree, relatively, where Excel iterates. */
  readonly agreement?: number;
}
