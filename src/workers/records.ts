/**
 * Records go to a worker and back without a copy. Shared memory is the better way, where there is any: once a thread
 * has given a buffer away, V8 tests every access to a typed array for that, which slows a level by a twelfth.
 */
import { transfer } from "comlink";

export function newRecords(length: number): Float64Array {
  const Memory = typeof SharedArrayBuffer === "undefined" ? ArrayBuffer : SharedArrayBuffer;
  return new Float64Array(new Memory(length * Float64Array.BYTES_PER_ELEMENT));
}

/** A message that holds these records. */
export function handOver<Message>(message: Message, { buffer }: Float64Array): Message {
  return buffer instanceof ArrayBuffer ? transfer(message, [buffer]) : message;
}
