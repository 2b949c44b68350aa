import { heightOf, widthOf } from '../../../workbook/address';
import type { Snapshot } from '../../../workbook/snapshot';
import { findFunction } from '../../catalogue';
import { parameterAt, takesOneValue } from '../../parameters';
import { LISTS } from './distributions';
import { isCall, onlyPartOf, rangeIn, type Text, withoutSpaces } from './formulaText';
import { inputs } from './inputs';
import type { RiskCell } from './riskCells';

/** How an old-style formula takes an argument: as one value, as a range if it is nothing else, or as an array. */
function takes(name: string, index: number): 'value' | 'range' | 'array' {
  const input = inputs.find((each) => each.name.toUpperCase() === name);
  if (input) return LISTS.includes(input.parameters[index]) ? 'array' : 'value';
  if (name === 'RISKCORRMAT' && index === 0) return 'array';
  const parameter = parameterAt(findFunction(name)?.parameters ?? [], index);
  if (!parameter || takesOneValue(parameter)) return 'value';
  return parameter.kind === 'range' ? 'range' : 'array';
}

/** Whether an old-style formula may intersect a range. With a `DFA.*` function in it, it would spill instead. */
export function intersectsRange({ address, text }: RiskCell, snapshot: Snapshot): boolean {
  function intersects(within: Text, taken: ReturnType<typeof takes>): boolean {
    return (
      taken !== 'array' &&
      withoutSpaces(within).some((part, i, parts) => {
        if (isCall(part)) return part.args.some((arg, index) => intersects(arg, takes(part.name, index)));
        const [range, before] = [rangeIn([part], snapshot, address.sheet), parts[i - 1]];
        const isMarked = before !== undefined && !isCall(before) && before.value === '@';
        return range && heightOf(range) * widthOf(range) > 1 && !isMarked && (taken === 'value' || !onlyPartOf(within));
      })
    );
  }
  return intersects(text, 'value');
}
