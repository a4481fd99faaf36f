import { LevelFailure } from "../model/failure.ts";

/** Of an array or an object in a kernel's memory. Zero is none. */
export type Address = number;

type Numbers = Float64Array | Int32Array | Uint8Array;

type Exports<Name extends string> = Record<Name | "allocate" | "reset", (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

function binaryOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function outOfMemory(): never {
  throw new LevelFailure(
    "The solver has too little memory for this. Use a shorter window, or fewer segments.",
  );
}

/** One of `dispatch/kernels` at work. It holds one task at a time, and keeps nothing of the last. */
export class Instance<Name extends string> {
  private readonly exports: Exports<Name>;
  private bytes = new Uint8Array(0);

  /** `callbacks` are the functions that the kernel declares in its own `callbacks.ts`. */
  constructor(base64: string, callbacks: WebAssembly.ModuleImports = {}) {
    const module = new WebAssembly.Module(binaryOf(base64));
    this.exports = new WebAssembly.Instance(module, { host: { outOfMemory }, callbacks })
      .exports as Exports<Name>;
  }

  /** Frees everything. */
  emptied(): this {
    this.exports.reset();
    return this;
  }

  /** Arrays are copied into the kernel, and passed by their addresses. */
  call(name: Name, ...values: (number | boolean | Numbers)[]): number {
    return this.exports[name](
      ...values.map((value) => (typeof value === "object" ? this.copy(value) : Number(value))),
    );
  }

  /** Room for this many doubles. */
  allocate(count: number): Address {
    return this.exports.allocate(count * Float64Array.BYTES_PER_ELEMENT) >>> 0;
  }

  /** It holds until the kernel's memory next grows. */
  view(address: Address, count: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address, count);
  }

  private copy({ buffer, byteOffset, byteLength }: Numbers): Address {
    const address = this.exports.allocate(byteLength) >>> 0;
    // Growing the memory detaches its buffer, which leaves a view of it empty.
    if (this.bytes.length === 0) this.bytes = new Uint8Array(this.exports.memory.buffer);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }
}
