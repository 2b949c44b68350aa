/** A programme worked by hand, loss by loss, with a balance for each annual term. It shares no code with the product. */
export function naiveProgramme(treaties, occurrences, lines) {
  const balances = treaties.map(({ deductible, annualLimit }) => ({
    deductible: deductible ?? 0,
    cover: annualLimit ?? Infinity,
  }));
  const ceded = treaties.map(() => lines.map(() => 0));
  const largest = treaties.map(() => 0);
  const kept = lines.map(() => 0);
  let largestKept = 0;
  const orders = [...new Set(treaties.map(({ order }) => order))].sort((a: any, b: any) => a - b);
  function pass(losses, kind, applies) {
    let net = [...losses];
    for (const order of orders) {
      const subject = [...net];
      treaties.forEach((treaty, t) => {
        if (treaty.order !== order || !applies(treaty.type)) return;
        const mine = subject.map((loss, i) => (!treaty.lines || treaty.lines.includes(lines[i]) ? loss : 0));
        const total = mine.reduce((sum, loss) => sum + loss);
        if (total <= 0) return;
        let due = Math.min(Math.max(total - (treaty.retention ?? 0), 0), treaty.limit ?? Infinity);
        const absorbed = Math.min(due, balances[t].deductible);
        balances[t].deductible -= absorbed;
        due = Math.min(due - absorbed, balances[t].cover);
        balances[t].cover -= due;
        const paid = due * treaty.share;
        if (kind !== 'annual') largest[t] = Math.max(largest[t], paid);
        mine.forEach((loss, i) => (ceded[t][i] += (paid * loss) / total));
        net = net.map((loss, i) => loss - (paid * mine[i]) / total);
      });
    }
    return net;
  }
  const seenBy = {
    claims: ['quota share', 'per risk', 'per occurrence'],
    events: ['quota share', 'per occurrence'],
    annual: ['quota share'],
  };
  for (const { kind, losses } of occurrences) {
    const net = pass(losses, kind, (type) => seenBy[kind].includes(type));
    net.forEach((loss, i) => (kept[i] += loss));
    if (kind !== 'annual')
      largestKept = Math.max(
        largestKept,
        net.reduce((sum, loss) => sum + loss),
      );
  }
  return { ceded, largest, largestKept, net: pass(kept, 'annual', (type) => type === 'stop loss') };
}
