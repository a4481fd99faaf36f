/**
 * What the kernel uses of AssemblyScript, for editors and the linter. The compiler does not read this file, and its
 * own declarations know nothing of the operators that build/kernels.js gives to `v128`.
 */
type bool = boolean;
type u8 = number;
type i32 = number;
type u64 = number;
type usize = number;
type f64 = number;
type v128 = number;

declare function i32(value: number | boolean): i32;
declare function u64(value: number): u64;
declare function usize(value: number): usize;
declare function f64(value: number): f64;
declare function min(a: number, b: number): number;
declare function max(a: number, b: number): number;
declare function abs(value: number): number;
declare function sqrt(value: number): number;
declare function load<T>(address: usize): T;
declare function store<T>(address: usize, value: T): void;
declare function changetype<T>(value: unknown): T;
declare function sizeof<T>(_of?: T): usize;
declare function offsetof<T>(_of?: T): usize;

declare const heap: { alloc(bytes: usize): usize; reset(): void };
declare const memory: {
  size(): i32;
  grow(pages: i32): i32;
  fill(address: usize, byte: u8, bytes: usize): void;
  copy(to: usize, from: usize, bytes: usize): void;
};
declare const v128: {
  any_true(mask: v128): bool;
  or(a: v128, b: v128): v128;
  and(a: v128, mask: v128): v128;
  bitselect(ifSet: v128, ifClear: v128, mask: v128): v128;
  shuffle<Lane>(a: v128, b: v128, first: u8, second: u8, _of?: Lane): v128;
  load_splat<Lane>(address: usize, _of?: Lane): v128;
  load_zero<Lane>(address: usize, _of?: Lane): v128;
  load_lane<Lane>(address: usize, into: v128, lane: u8, _of?: Lane): v128;
};
declare const f64x2: Record<"pmin" | "pmax" | "lt" | "le", (a: v128, b: v128) => v128> & {
  abs(value: v128): v128;
  splat(value: f64): v128;
  extract_lane(pair: v128, lane: u8): f64;
  replace_lane(pair: v128, lane: u8, value: f64): v128;
};

declare const unmanaged: ClassDecorator;
declare const inline: MethodDecorator;
declare function operator(sign: string): MethodDecorator;
