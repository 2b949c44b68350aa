import { callFunction } from '../../src/engine/callFunction';

export const padded = (rows, filler: any = null) => rows.map((row) => rows[0].map((_, age) => row[age] ?? filler));
export const incremental = (rows) => rows.map((row) => row.map((amount, age) => amount - (row[age - 1] ?? 0)));
export const changed = (rows, origin, age, value) => rows.with(origin, rows[origin].with(age, value));
export const column = (table, index) => table.map((row) => row.at(index));
export const dfa = (name, ...args): any[][] => callFunction(`DFA.${name}`, args);
