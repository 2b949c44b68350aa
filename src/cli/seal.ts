import { createHash } from 'node:crypto';

/**
 * A workbook that we write ends with a zip comment that holds a hash of the rest. Any program that saves the file drops
 * the comment or changes the rest, so a seal that holds shows that nobody's work is in it.
 */

const PREFIX = 'DFA for Excel 1 ';
const SEAL_LENGTH = PREFIX.length + 64;

const sealOf = (body: Uint8Array): Buffer => Buffer.from(PREFIX + createHash('sha256').update(body).digest('hex'));

/** The zip must have no comment yet. */
export function sealed(zip: Uint8Array): Uint8Array {
  const body = Buffer.from(zip);
  body.writeUInt16LE(SEAL_LENGTH, body.length - 2);
  return Buffer.concat([body, sealOf(body)]);
}

export const isSealed = (file: Uint8Array): boolean =>
  sealOf(file.subarray(0, -SEAL_LENGTH)).equals(file.subarray(-SEAL_LENGTH));
