import { UsageError } from '../../workbook/problem';

const SAMPLE = 2000;

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  return undefined;
}

/** Digits in UTF-16 have a zero in every other byte. */
function likelyEncoding(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE);
  const isMostlyZero = (parity: number): boolean =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length > sample.length / 4;
  return isMostlyZero(1) ? 'utf-16le' : isMostlyZero(0) ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // As a stream, because Node 20 otherwise takes Windows-1252 for Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof RangeError)
      throw new UsageError(`There is no encoding "${encoding}". Try windows-1250 or shift_jis.`);
    return undefined;
  }
}

/** A file's text. A code page cannot be told from its bytes, so `isAssumed` says when Windows-1252 was taken. */
export function decodeText(bytes: Uint8Array, chosen?: string): { text: string; isAssumed: boolean } {
  const stated = markedEncoding(bytes) ?? chosen;
  const read = decode(bytes, stated ?? likelyEncoding(bytes));
  const text = read ?? (stated ? undefined : decode(bytes, 'windows-1252'));
  if (text === undefined) throw new UsageError(`The file is not valid ${stated}. Choose another encoding.`);
  if (text.replace(/\0+$/, '').includes('\0'))
    throw new UsageError('The file is not text in a known encoding. Save it as CSV in UTF-8.');
  return { text: text.replaceAll('\0', '').replaceAll('\x1a', ''), isAssumed: read === undefined };
}
