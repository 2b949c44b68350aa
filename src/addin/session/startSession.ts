import { connectToExcel } from '../../hosts/excel/connectToExcel';
import { Session } from './session';

/** It does not wait for Excel's API, so draws and plain functions are answered whatever becomes of that. */
export function startSession(): Session {
  const session = new Session(connectToExcel());
  session.reader.read().catch(() => undefined);
  return session;
}
