import type { FunctionDefinition } from '../../functions/define';
import { status } from '../../functions/dfa/status';
import { type Parameter, takesOneValue } from '../../functions/parameters';
import { NAMESPACE } from './namespace';

type Dimensionality = 'scalar' | 'matrix';

export interface ParameterMetadata {
  readonly name: string;
  readonly description?: string;
  /** Always `any`: the engine coerces, so that a cell and a trial cannot disagree. */
  readonly type: 'any';
  readonly dimensionality: Dimensionality;
  readonly optional?: true;
  readonly repeating?: true;
}

/** One entry of functions.json, in Microsoft's schema. */
export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly parameters: readonly ParameterMetadata[];
  readonly result: { readonly type: 'any'; readonly dimensionality: Dimensionality };
  readonly options: {
    readonly volatile?: true;
    readonly requiresAddress: true;
    readonly requiresParameterAddresses?: true;
  };
}

function parameterMetadata(parameter: Parameter, givesMatrix: boolean): ParameterMetadata {
  const members = parameter.repeats ?? [parameter];
  return {
    name: parameter.name,
    description: members.map((member) => member.help).join(' '),
    type: 'any',
    // Excel cannot nest arrays, so a function that gives one takes whole arrays and maps over them itself.
    dimensionality: !givesMatrix && members.every(takesOneValue) ? 'scalar' : 'matrix',
    optional: parameter.optional || undefined,
    repeating: parameter.repeats && true,
  };
}

/**
 * Draws are volatile, and so is the status, which any edit may change. Everything else is called again only when its
 * arguments change, or after a run.
 */
export function functionMetadata(definition: FunctionDefinition): FunctionMetadata {
  const { name, help, parameters, spills } = definition;
  const form = definition.kind === 'form' ? definition : undefined;
  const isStatistic = definition.kind === 'statistic' || (form?.summarises && definition !== status);
  const draws = form?.draws || parameters.some((parameter) => parameter.kind === 'uniform');
  // Excel gives the addresses of arguments only to a function whose result is a matrix.
  const givesMatrix = Boolean(isStatistic || spills);
  const id = name.slice(NAMESPACE.length + 1);
  return {
    id,
    name: id,
    description: help,
    parameters: parameters.map((parameter) => parameterMetadata(parameter, givesMatrix)),
    result: { type: 'any', dimensionality: givesMatrix ? 'matrix' : 'scalar' },
    options: {
      volatile: draws || definition === status || undefined,
      requiresAddress: true,
      requiresParameterAddresses: isStatistic || undefined,
    },
  };
}
