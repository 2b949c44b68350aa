import { findFunction } from '../functions/catalogue';
import { parameterAt } from '../functions/parameters';

/** Whether a blank and 0 mean the same in an argument, as they do in a number that must be given. */
export function takesBlankAsZero(name: string, index: number): boolean {
  const parameter = parameterAt(findFunction(name)!.parameters, index);
  return parameter?.kind === 'number' && !parameter.optional;
}
