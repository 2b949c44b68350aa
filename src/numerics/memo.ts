/** Remembers work on a table or sample for as long as that lives, so that many formulas can share it. */
export function memo<Result>(): (owner: object, key: unknown, work: () => Result) => Result {
  const byOwner = new WeakMap<object, Map<unknown, Result>>();
  return (owner, key, work) => {
    let known = byOwner.get(owner);
    if (!known) byOwner.set(owner, (known = new Map()));
    if (!known.has(key)) known.set(key, work());
    return known.get(key)!;
  };
}

/** Remembers what was made of each text, and forgets all of it once there are `most`. */
export function boundedCache<Result>(most = 2000): (key: string, make: (key: string) => Result) => Result {
  const known = new Map<string, Result>();
  return (key, make) => {
    let result = known.get(key);
    if (result !== undefined || known.has(key)) return result!;
    if (known.size >= most) known.clear();
    known.set(key, (result = make(key)));
    return result;
  };
}
