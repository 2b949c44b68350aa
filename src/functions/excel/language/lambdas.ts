import type { Expression } from '../../../formula/expression';
import { fail } from '../../../workbook/value';
import { defineForm, type FunctionDefinition } from '../../define';
import { boundName } from '../../forms';
import { repeated, value } from '../../parameters';

const nameOf = (expression: Expression): string => boundName(expression) ?? fail('#VALUE!');

export const lambdas: FunctionDefinition[] = [
  defineForm({
    name: 'LET',
    parameters: [value('name'), value('value'), repeated(value('calculation'))],
    evaluate(context, args) {
      if (args.length % 2 === 0) fail('#VALUE!');
      let { scope } = context;
      for (let i = 0; i + 1 < args.length; i += 2) {
        scope = new Map(scope).set(nameOf(args[i]), context.evaluate(args[i + 1], 'array', scope));
      }
      return context.evaluate(args.at(-1)!, 'array', scope);
    },
  }),
  defineForm({
    name: 'LAMBDA',
    parameters: [repeated(value('parameter_or_calculation'))],
    evaluate(context, args) {
      const parameters = args.slice(0, -1);
      return context.lambda(
        parameters.map(nameOf),
        args.at(-1)!,
        parameters.findLastIndex((each) => each.kind === 'name') + 1,
      );
    },
  }),
  defineForm({
    name: 'ISOMITTED',
    parameters: [value('argument')],
    evaluate: ({ scope }, [arg]) => arg.kind === 'name' && scope.has(arg.name) && scope.get(arg.name) === undefined,
  }),
];
