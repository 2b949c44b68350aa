import { CONSTANT_COPIES, PROGRAM_START } from '../../numerics/kernels/instructions';

const ALIGNMENT = 64;

/** Lays out the fixed part of a program's memory. */
export class Image {
  end = PROGRAM_START;
  private readonly pieces: { address: number; data: Float64Array | Int32Array }[] = [];
  private readonly addresses = new Map<unknown, number>();

  /** Returns the address. The data is copied only by `build`, so it can still be filled in. */
  place(data: Float64Array | Int32Array): number {
    const address = this.end;
    this.pieces.push({ address, data });
    this.end += Math.ceil(data.byteLength / ALIGNMENT) * ALIGNMENT;
    return address;
  }

  placeOnce(key: unknown, make: () => Float64Array | Int32Array): number {
    if (!this.addresses.has(key)) this.addresses.set(key, this.place(make()));
    return this.addresses.get(key)!;
  }

  constant(value: number): number {
    return this.placeOnce(value, () => new Float64Array(CONSTANT_COPIES).fill(value));
  }

  build(): ArrayBuffer {
    const bytes = new Uint8Array(this.end);
    for (const { address, data } of this.pieces)
      bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), address);
    return bytes.buffer;
  }
}
