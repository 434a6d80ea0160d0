// A growable array of 32-bit integers, unchecked. Twelve zero bytes are an empty vector.
import { blockSize, enlarge, release } from './memory';

@unmanaged
export class Vector {
  data: usize;
  size: i32;
  capacity: i32;

  @inline at(index: i32): i32 {
    return load<i32>(this.data + ((<usize>index) << 2));
  }

  @inline set(index: i32, item: i32): void {
    store<i32>(this.data + ((<usize>index) << 2), item);
  }

  @inline push(item: i32): void {
    const size = this.size;
    if (size == this.capacity) this.reserve(size + 1);
    this.set(size, item);
    this.size = size + 1;
  }

  @inline pop(): i32 {
    return this.at(--this.size);
  }

  @inline last(): i32 {
    return this.at(this.size - 1);
  }

  reserve(items: i32): void {
    if (items <= this.capacity) return;
    const bytes = blockSize((<usize>items) << 2);
    this.data = enlarge(this.data, (<usize>this.capacity) << 2, bytes);
    this.capacity = <i32>(bytes >> 2);
  }

  free(): void {
    release(this.data, (<usize>this.capacity) << 2);
    this.data = 0;
    this.size = 0;
    this.capacity = 0;
  }
}

/** Lists cross the JavaScript boundary in these two: arguments in `input`, results in `output`. */
export const input = changetype<Vector>(memory.data(12, 4));
export const output = changetype<Vector>(memory.data(12, 4));

/** Makes `input` a list of `size` items for the caller to fill, and returns their address. */
export function beginInput(size: i32): usize {
  input.reserve(size);
  input.size = size;
  return input.data;
}

export function outputAddress(): usize {
  return output.data;
}
