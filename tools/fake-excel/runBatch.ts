import { places } from './api/rangeApi';
import { Refusal, refuse } from './refusal';

const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };

const lowerFirst = (name: string) => name[0].toLowerCase() + name.slice(1);
const upperFirst = (name: string) => name[0].toUpperCase() + name.slice(1);

export interface BatchHost {
  root(): object;
  service(name: string): object;
  /** Ranges that outlive a batch, by their reference ids. */
  readonly kept: Map<string, object>;
  /** Sees each action's name first, such as `copyFrom`, `formulas` or `load`, and may throw a `Refusal`. */
  beforeAction(name: string): void;
}

function descriptorOf(object, name: string): PropertyDescriptor {
  if (object === null) refuse('ItemNotFound', `${name} was asked of a null object.`);
  return Object.getOwnPropertyDescriptor(object, name) ?? refuse('NotImplemented', `The fake has no ${name} here.`);
}

function get(object, name: string) {
  const { get: getter, set: setter } = descriptorOf(object, name);
  if (setter && !getter) refuse('NotImplemented', `The fake cannot read ${name}.`);
  return object[name];
}

function set(object, name: string, value: unknown) {
  if (!descriptorOf(object, name).set) refuse('NotImplemented', `The fake cannot set ${name}.`);
  object[name] = value;
}

/** Runs one sync's actions in order. As in Excel, those before a failure stay done. */
export function runBatch(host: BatchHost, { ObjectPaths: paths, Actions: actions }) {
  const objects = new Map<number, unknown>();

  function identify(object) {
    if (!places.has(object)) return 'id' in object ? { Id: object.id } : {};
    const id = crypto.randomUUID();
    host.kept.set(id, object);
    return { _ReferenceId: id };
  }

  function load(
    object,
    selected: string[] = refuse('NotImplemented', 'The fake loads only the properties that are named.'),
  ) {
    if (object === null) return null;
    if (Object.hasOwn(object, 'items')) {
      const ofItems = selected.map((path) => path.replace(/^items\//, ''));
      return { _Items: object.items.map((item) => ({ ...identify(item), ...load(item, ofItems) })) };
    }
    const loaded = {};
    for (const path of selected) {
      const [name, ...rest] = path.split('/');
      const [key, value] = [upperFirst(name), get(object, name)];
      loaded[key] = rest.length === 0 ? value : { ...loaded[key], ...load(value, [rest.join('/')]) };
    }
    return loaded;
  }

  const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }: any) =>
    Arguments.map((argument, i) => (ReferencedObjectPathIds?.[i] ? resolve(ReferencedObjectPathIds[i]) : argument));

  function follow(path) {
    if (path.ObjectPathType === PATH.root) return host.root();
    if (path.ObjectPathType === PATH.service) return host.service(path.Name);
    if (path.ObjectPathType === PATH.reference)
      return host.kept.get(path.Name) ?? refuse('InvalidObjectPath', 'The range was released.');
    const parent = resolve(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.property) return get(parent, lowerFirst(path.Name));
    return get(parent, path.ObjectPathType === PATH.indexer ? 'getItem' : lowerFirst(path.Name))(...argumentsOf(path));
  }

  function resolve(id: number) {
    if (!objects.has(id)) objects.set(id, follow(paths[id]));
    return objects.get(id);
  }

  function perform(action) {
    if (action.ActionType === ACTION.trace) return null;
    if (action.Name === '_KeepReference') return undefined;
    if (action.Name === '_RemoveReference') return void host.kept.delete(argumentsOf(action)[0]);
    const name =
      action.ActionType === ACTION.load
        ? 'load'
        : lowerFirst(action.Name || paths[action.ObjectPathId].Name || 'GetItem');
    host.beforeAction(name);
    const object = resolve(action.ObjectPathId);
    switch (action.ActionType) {
      case ACTION.instantiate:
        return object === null ? null : identify(object);
      case ACTION.load:
        return load(object, action.QueryInfo.Select);
      case ACTION.call:
        return get(object, name)(...argumentsOf(action));
      case ACTION.set:
        return set(object, name, argumentsOf(action)[0]);
      default:
        return refuse('NotImplemented', `The fake has no action of type ${action.ActionType}.`);
    }
  }

  const Results: object[] = [];
  for (const [index, action] of actions.entries()) {
    try {
      const Value = perform(action);
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      const { code, message } =
        error instanceof Refusal ? error : { code: 'NotImplemented', message: (error as Error).stack };
      return { Error: { Code: code, Message: message, ActionIndex: index }, ProcessedResults: { Results } };
    }
  }
  return { Results };
}
