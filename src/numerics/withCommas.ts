/** 12,345. `toLocaleString` takes a hundredth of a second to start, which every command would pay. */
export const withCommas = (count: number): string =>
  Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
