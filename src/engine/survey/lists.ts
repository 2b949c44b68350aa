/** For each node, a list of other nodes. They lie end to end in one array, which is quick to walk. */
export class Lists {
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;

  /** Link i runs from the node `from[i]` to the node `to[i]`. */
  constructor(
    private readonly count: number,
    private readonly from: readonly number[],
    private readonly to: readonly number[],
  ) {
    const starts = (this.starts = new Int32Array(count + 1));
    const entries = (this.entries = new Int32Array(from.length));
    for (let i = 0; i < from.length; i++) starts[from[i]]++;
    for (let node = 0; node < count; node++) starts[node + 1] += starts[node];
    for (let i = 0; i < from.length; i++) entries[--starts[from[i]]] = to[i];
  }

  of(node: number): Int32Array {
    return this.entries.subarray(this.starts[node], this.starts[node + 1]);
  }

  /** 1 for each of the `waiting` nodes and all that their lists lead to, but for those that `stops` accepts. */
  spread(waiting: number[], stops?: (node: number) => boolean): Uint8Array {
    const { starts, entries } = this;
    const seen = new Uint8Array(this.count);
    while (waiting.length > 0) {
      const node = waiting.pop()!;
      if (seen[node] === 1 || stops?.(node)) continue;
      seen[node] = 1;
      for (let at = starts[node]; at < starts[node + 1]; at++) if (seen[entries[at]] === 0) waiting.push(entries[at]);
    }
    return seen;
  }

  reversed(): Lists {
    return new Lists(this.count, this.to, this.from);
  }
}
