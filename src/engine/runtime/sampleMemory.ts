/** The memory of a finished run's samples. A run that takes it over is spared the page faults of fresh memory. */
export type SpareMemory = ArrayBufferLike[];

const ballast = new WeakMap<object, ArrayBuffer>();
const reused = new WeakSet<object>();
const forfeited = new WeakSet<object>();

/**
 * The garbage collector does not count shared memory, so a thread that runs again and again would hold all its old
 * samples for ever. Reserving as much private memory, never touched, lets it feel their weight.
 */
export function noticed<Buffer extends ArrayBufferLike>(shared: Buffer): Buffer {
  ballast.set(shared, new ArrayBuffer(shared.byteLength));
  return shared;
}

export const isShared = (buffer: ArrayBufferLike): boolean =>
  typeof SharedArrayBuffer === 'function' && buffer instanceof SharedArrayBuffer;

export const isReused = ({ buffer }: Float64Array): boolean => reused.has(buffer);

/** A worker that was given up on may yet write here, so no later run may have this memory. */
export const forfeit = ({ buffer }: Float64Array): void => void forfeited.add(buffer);

/** Room for one output's trials, which workers can write into directly where the host allows that. */
export function allocateSample(trials: number, hasWorkers: boolean, spare: SpareMemory = []): Float64Array {
  const shares = hasWorkers && typeof SharedArrayBuffer === 'function';
  for (let buffer = spare.pop(); buffer; buffer = spare.pop()) {
    if (buffer.byteLength !== 8 * trials || isShared(buffer) !== shares || forfeited.has(buffer)) continue;
    reused.add(buffer);
    return new Float64Array(buffer);
  }
  return new Float64Array(shares ? noticed(new SharedArrayBuffer(8 * trials)) : new ArrayBuffer(8 * trials));
}
