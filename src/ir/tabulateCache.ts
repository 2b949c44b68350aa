const MOST_TABLES = 2000;

/** Keeps what was built under each key, so that a model's passes and reruns share their tables. */
export function tableCache<T>(): (key: string, build: () => T) => T {
  const built = new Map<string, T>();
  return (key, build) => {
    if (!built.has(key)) {
      if (built.size >= MOST_TABLES) built.delete(built.keys().next().value!);
      built.set(key, build());
    }
    return built.get(key)!;
  };
}
