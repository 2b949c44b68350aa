import { isError, type Value } from '../../../workbook/value';
import { EngineClient } from '../../worker/engineClient';
import type { FitRequest } from './readRequest';

/** A worker of its own, so that a long fit holds up neither the cells nor a run, and can be given up. */
export const fitEngine = new EngineClient();

/** The table of one of the cell functions that fit, without its headings. */
export async function fitTable(name: string, { claims, terms }: FitRequest, family?: string): Promise<Value[][]> {
  const [table] = await fitEngine.call('callFunctions', [
    { name, role: 'plain', mayHideBlanks: false, args: [claims, ...(family ? [family] : []), ...terms] },
  ]);
  const rows = table!;
  if (isError(rows[0][0])) throw new Error(rows[0][0].message);
  return rows.slice(1);
}
