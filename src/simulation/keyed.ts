/** Random numbers that are pure functions of what they are for. */
import { sha256 } from "@noble/hashes/sha2";
import { philox } from "./philox.ts";

export type Words = readonly [number, number];

const encoder = new TextEncoder();
const counter = new Int32Array(4);

export function hashWords(...parts: (string | number)[]): Words {
  const digest = new DataView(sha256(encoder.encode(JSON.stringify(parts))).buffer);
  return [digest.getInt32(0), digest.getInt32(4)];
}

/** In [0, 1), with 53 random bits. `place` counts the draws of a stream that has several in one sample. */
export function uniform(key: Words, sample: number, stream: Words, place = 0): number {
  counter[0] = sample;
  counter[1] = sample / 2 ** 32;
  counter[2] = stream[0];
  counter[3] = stream[1] + place;
  philox(counter, key[0], key[1]);
  return ((counter[0] >>> 5) * 2 ** 26 + (counter[1] >>> 6)) / 2 ** 53;
}
