/** For each node, a list of other nodes. */
export class Lists {
  private readonly heads: number[] = [];
  /** In pairs: a node, and where the rest of its list is. */
  private readonly entries: number[] = [0, 0];

  addNodes(count: number): number {
    const first = this.heads.length;
    for (let i = 0; i < count; i++) this.heads.push(0);
    return first;
  }

  add(from: number, to: number): void {
    this.heads[from] = this.entries.push(to, this.heads[from]) - 2;
  }

  /** 1 for each of the `waiting` nodes and all that their lists lead to, but for those that `stops` accepts. */
  spread(waiting: number[], stops?: (node: number) => boolean): Uint8Array {
    const { heads, entries } = this;
    const seen = new Uint8Array(heads.length);
    while (waiting.length > 0) {
      const node = waiting.pop()!;
      if (seen[node] === 1 || stops?.(node)) continue;
      seen[node] = 1;
      for (let at = heads[node]; at > 0; at = entries[at + 1]) waiting.push(entries[at]);
    }
    return seen;
  }

  reversed(): Lists {
    const reversed = new Lists();
    reversed.addNodes(this.heads.length);
    this.heads.forEach((head, node) => {
      for (let at = head; at > 0; at = this.entries[at + 1]) reversed.add(this.entries[at], node);
    });
    return reversed;
  }

  of(node: number): number[] {
    const list: number[] = [];
    for (let at = this.heads[node]; at > 0; at = this.entries[at + 1]) list.push(this.entries[at]);
    return list;
  }
}
