/** One instance of the WebAssembly kernel, with a memory of its own. Each solver and simulator has one. */
import { Stopped } from '../core/budget.js';
import { KERNEL_BASE64 } from './bytes.generated.js';
import type { Address, KernelExports } from './exports.js';

/** A memory never shrinks, so only small instances are kept for reuse. */
const MAX_IDLE_BYTES = 16 << 20;
const MAX_IDLE = 8;

let compiled: WebAssembly.Module | undefined;
const idle: Kernel[] = [];

function instantiate(): KernelExports {
  compiled ??= new WebAssembly.Module(decodeBase64(KERNEL_BASE64));
  const outOfMemory = (): never => {
    throw new Stopped('memory');
  };
  return new WebAssembly.Instance(compiled, { host: { outOfMemory } }).exports as unknown as KernelExports;
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export class Kernel {
  readonly call = instantiate();
  private view = new Int32Array(0);

  private constructor() {
    // Instances come from `acquire`.
  }

  /** An instance with nothing in it. */
  static acquire(): Kernel {
    const kernel = idle.pop() ?? new Kernel();
    kernel.call.reset();
    return kernel;
  }

  /** The instance must not be used again. */
  release(): void {
    const small = this.call.memory.buffer.byteLength <= MAX_IDLE_BYTES;
    if (small && idle.length < MAX_IDLE && !idle.includes(this)) idle.push(this);
  }

  /** The whole memory. Any call into the kernel may end this view, as it may every view below. */
  get memory(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.call.memory.buffer);
    return this.view;
  }

  integers(address: Address, length: number): Int32Array {
    return this.memory.subarray(address >>> 2, (address >>> 2) + length);
  }

  /** Copies `items` to a block of their own. */
  store(items: ArrayLike<number>): Address {
    const address = this.call.allocateZeros(4 * items.length);
    this.memory.set(items, address >>> 2);
    return address;
  }

  /** Makes `items` the list argument of the next call. */
  send(items: ArrayLike<number>): void {
    const start = this.call.beginInput(items.length) >>> 2;
    const memory = this.memory;
    for (let i = 0; i < items.length; i++) memory[start + i] = items[i];
  }

  /** A view of the list result of the last call, which returned its `length`. */
  receive(length: number): Int32Array {
    return this.integers(this.call.outputAddress(), length);
  }
}
