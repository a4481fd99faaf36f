const MULTIPLIER_0 = 0xd2511f53;
const MULTIPLIER_1 = 0xcd9e8d57;
const KEY_STEP_0 = 0x9e3779b9;
const KEY_STEP_1 = 0xbb67ae85;
const ROUNDS = 10;

/** Of the unsigned product, from halves of 16 bits. No sum passes 2³². */
function highWord(multiplier: number, word: number): number {
  const a = multiplier >>> 16,
    b = multiplier & 0xffff;
  const c = word >>> 16,
    d = word & 0xffff;
  const middle = (Math.imul(a, d) + (Math.imul(b, d) >>> 16)) | 0;
  return (Math.imul(a, c) + (middle >>> 16) + ((Math.imul(b, c) + (middle & 0xffff)) >>> 16)) | 0;
}

/** Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): turns a counter of four words into random ones, in place. */
export function philox(counter: Int32Array, key0: number, key1: number): void {
  let word0 = counter[0];
  let word1 = counter[1];
  let word2 = counter[2];
  let word3 = counter[3];
  for (let round = 0; round < ROUNDS; round++) {
    const low0 = Math.imul(MULTIPLIER_0, word0);
    const low1 = Math.imul(MULTIPLIER_1, word2);
    const high0 = highWord(MULTIPLIER_0, word0);
    word0 = highWord(MULTIPLIER_1, word2) ^ word1 ^ key0;
    word1 = low1;
    word2 = high0 ^ word3 ^ key1;
    word3 = low0;
    key0 = (key0 + KEY_STEP_0) | 0;
    key1 = (key1 + KEY_STEP_1) | 0;
  }
  counter[0] = word0;
  counter[1] = word1;
  counter[2] = word2;
  counter[3] = word3;
}
