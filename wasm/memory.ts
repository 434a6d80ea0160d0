// The kernel's allocator: blocks of 2^n bytes with a free list per size, and no garbage collector.
// All of the kernel's state lives in static data or in these blocks, so `reset` gives a fresh kernel.
import { outOfMemory } from './host';

const SMALLEST: u32 = 4;
const LARGEST: u32 = 30;
const freeLists: usize = memory.data(4 * 32, 16);
let top: usize = 0;

/** Forgets everything. The kernel has no static data but zeros. */
export function reset(): void {
  memory.fill(0, 0, __heap_base);
  top = (__heap_base + 63) & ~63;
}

// @inline
function sizeClass(bytes: usize): u32 {
  return bytes <= 16 ? SMALLEST : 32 - clz<u32>(<u32>bytes - 1);
}

/** The usable size of a block that was asked for with `bytes`. */
// @inline
export function blockSize(bytes: usize): usize {
  return (<usize>1) << sizeClass(bytes);
}

/** A block aligned to 16 bytes, with arbitrary contents. */
export function allocate(bytes: usize): usize {
  const wanted = sizeClass(bytes);
  if (wanted > LARGEST) outOfMemory();
  for (let size = wanted; size <= LARGEST; size++) {
    const block = load<usize>(freeLists + 4 * size);
    if (block == 0) continue;
    store<usize>(freeLists + 4 * size, load<usize>(block));
    while (size > wanted) {
      size--;
      release(block + ((<usize>1) << size), (<usize>1) << size);
    }
    return block;
  }
  return extend((<usize>1) << wanted);
}

export function allocateZeros(bytes: usize): usize {
  const block = allocate(bytes);
  memory.fill(block, 0, bytes);
  return block;
}

function extend(bytes: usize): usize {
  const block = top;
  const pages = <i32>((<u64>block + <u64>bytes + 0xffff) >> 16);
  if (pages >= 0x10000) outOfMemory();
  const missing = pages - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 1)) < 0 && memory.grow(missing) < 0) {
    outOfMemory();
  }
  top = block + bytes;
  return block;
}

export function release(block: usize, bytes: usize): void {
  if (block == 0) return;
  const list = freeLists + 4 * sizeClass(bytes);
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

/** Moves a block to a larger one. The new part has arbitrary contents. */
export function enlarge(block: usize, oldBytes: usize, newBytes: usize): usize {
  const larger = allocate(newBytes);
  memory.copy(larger, block, oldBytes);
  release(block, oldBytes);
  return larger;
}
