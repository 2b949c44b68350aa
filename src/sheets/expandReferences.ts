import { type Box, formatPosition, heightOf, type Position, quoteSheet, widthOf } from '../workbook/address';

/** Where a named series or cell lies. */
export interface Placement {
  readonly box: Box;
  /** Whether its items run across the sheet; its parts run the other way. */
  readonly across: boolean;
  readonly items: readonly string[];
  readonly parts: readonly string[];
  /** Whether its name is a defined name of its sheet. */
  readonly isPublished: boolean;
  /** Where that is not the formula's own. */
  readonly sheet?: string;
}

/** A cell's place in its own series. */
export interface Place {
  readonly item: number;
  readonly part: number;
}

const REFERENCE = /"(?:[^"]|"")*"|\[(?:([^![\]]+)!)?([A-Za-z]\w*)([+-]\d+)?(?::([^\]]+))?\]/g;

function absolute(position: Position, fixRow = true, fixColumn = true): string {
  return formatPosition(position).replace(/([A-Z]+)(\d+)/, (_, letters, digits) =>
    [fixColumn ? '$' : '', letters, fixRow ? '$' : '', digits].join(''),
  );
}

/** The places of the heading `2001`, or of the ends of the span `2001 to 2003`. */
function placesOf(headings: readonly string[], picks: readonly string[]): number[] | undefined {
  return picks
    .map((pick) => (headings.includes(pick) ? [pick] : pick.split(' to ')).map((end) => headings.indexOf(end)))
    .find((places) => !places.includes(-1));
}

function addressIn(target: Placement, from: Place, shift: number, picks: readonly string[]): string | undefined {
  const { box, across } = target;
  const [items, parts] = across ? [widthOf(box), heightOf(box)] : [heightOf(box), widthOf(box)];
  const at = (item: number, part: number): Position => ({
    row: box.top + (across ? part : item),
    column: box.left + (across ? item : part),
  });
  if (picks.includes('all')) return `${absolute(at(0, 0))}:${absolute(at(items - 1, parts - 1))}`;
  const isKnown = (pick: string): boolean =>
    pick === 'part' || pick === 'parts' || [target.items, target.parts].some((each) => placesOf(each, [pick]));
  if (!picks.every(isKnown)) return undefined;
  const [pickedItems, pickedParts] = [target.items, target.parts].map((headings) => placesOf(headings, picks));
  const ownItem = picks.includes('part') ? from.part : items === 1 ? 0 : from.item;
  const itemSpan = pickedItems ?? [ownItem + shift];
  const partSpan = picks.includes('parts') ? [0, parts - 1] : (pickedParts ?? [parts === 1 ? 0 : from.part]);
  if (itemSpan[0] < 0 || itemSpan[0] >= items || partSpan[0] >= parts) return undefined;
  const isPartFixed = parts === 1 || pickedParts !== undefined;
  const corner = (end: number): string => {
    const position = at(itemSpan.at(end)!, partSpan.at(end)!);
    return pickedItems ? absolute(position, !across || isPartFixed, across || isPartFixed) : formatPosition(position);
  };
  return itemSpan.length + partSpan.length > 2 ? `${corner(0)}:${corner(-1)}` : corner(0);
}

/**
 * Turns the bracketed names of a formula into addresses.
 *
 * - `[Loss]` is the cell of that series for the formula's own item and part, in whichever table it lies.
 * - `[Loss-1]` is that of the item before.
 * - `[Loss:Line B]` is that of the item or part with this heading.
 * - `[Loss:part]` is the item whose place is that of the formula's own part.
 * - `[Loss:parts]` is all the parts of the formula's own item, and `[Loss:all]` the whole series.
 * - `[Loss:2001 to 2003]` is a span of items or parts. Picks combine, as in `[Loss:2001:Line B]` and `[Loss-1:parts]`.
 * - `[Motor!Loss]`, in any of those forms, is a series of another sheet. A published name needs no sheet if only
 *   one has it, and the whole of it, on another sheet, keeps that name in the formula.
 */
export function expandReferences(
  formula: string,
  from: Place,
  placementOf: (name: string, sheet?: string) => Placement | undefined,
): string {
  return formula.replace(REFERENCE, (text, sheet?: string, name?: string, shift = '0', pick?: string) => {
    if (name === undefined) return text;
    const target = placementOf(name, sheet);
    const address = target && addressIn(target, from, Number(shift), pick?.split(':') ?? []);
    if (!address) throw new Error(`${text} points at nothing in ${formula}.`);
    if (target.sheet === undefined) return address;
    const keepsName = target.isPublished && (pick === 'all' || widthOf(target.box) * heightOf(target.box) === 1);
    return `${quoteSheet(target.sheet)}!${keepsName ? name : address}`;
  });
}
