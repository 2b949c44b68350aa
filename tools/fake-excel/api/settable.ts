import { demand } from '../refusal';

export const isText = (value) => typeof value === 'string';
export const isLogical = (value) => typeof value === 'boolean';
export const isNumber = (value) => typeof value === 'number';
export const isColor = (value) => /^#[0-9A-F]{6}$/i.test(value);
export const between = (least: number, most: number) => (value) => isNumber(value) && value >= least && value <= most;
export const oneOf =
  (...allowed: string[]) =>
  (value) =>
    allowed.includes(value);

/** Adds to an API object the properties that `rules` allow, which write through to `target`. Rules may nest. */
export function settable(target, rules, api = {}) {
  for (const [name, rule] of Object.entries<any>(rules)) {
    const set = (value) => {
      demand(rule(value), `${name} cannot be ${JSON.stringify(value)}.`);
      target[name] = value;
    };
    const isLeaf = typeof rule === 'function';
    Object.defineProperty(
      api,
      name,
      isLeaf ? { get: () => target[name], set } : { get: () => settable((target[name] ??= {}), rule) },
    );
  }
  return api;
}

/** Checks an argument that is a tree of options against the same kind of rules. */
export function checkOptions(options, rules) {
  for (const [name, value] of Object.entries(options)) {
    demand(rules[name], `${name} is not an option here.`);
    if (typeof rules[name] === 'function') demand(rules[name](value), `${name} cannot be ${JSON.stringify(value)}.`);
    else checkOptions(value, rules[name]);
  }
}
