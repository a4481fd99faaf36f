import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { deflateSync, inflateSync } from "fflate";
import { InputError } from "../study/problems.ts";

/**
 * How checkpoints and parts are stored. One line of text gives the format, its version, the bytes of the header,
 * the count of numbers, and the SHA-256 of the rest. The rest is deflated: a JSON header, then the numbers as
 * little-endian doubles, which keeps every bit.
 */
export interface Contents<Header> {
  header: Header;
  numbers: Float64Array;
}

export type ContainerKind = "checkpoint" | "part";

/** Version 4 adds the pairs of a secure run. Any other run is still written as version 3. */
export const CONTAINER_VERSIONS = { plain: 3, secure: 4 } as const;
const NEWEST_VERSION = CONTAINER_VERSIONS.secure;
const LONGEST_FIRST_LINE = 200;
/** Packed or unpacked. It holds the most samples that can be kept, beside the largest study. */
export const MOST_SAVED_BYTES = 2 ** 30;

export function pack<Header>(
  kind: ContainerKind,
  header: Header,
  lists: ArrayLike<number>[],
  version: number = CONTAINER_VERSIONS.plain,
): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(header));
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  const plain = new Uint8Array(text.length + 8 * count);
  plain.set(text);
  const view = new DataView(plain.buffer);
  let offset = text.length;
  for (const list of lists)
    for (let index = 0; index < list.length; index++, offset += 8) view.setFloat64(offset, list[index], true);
  // A checkpoint is written again and again while the workers wait, so it is not worth squeezing.
  const body = deflateSync(plain, { level: kind === "part" ? 6 : 0 });
  const line = `ohmbench-${kind} ${version} ${text.length} ${count} ${bytesToHex(sha256(body))}\n`;
  const bytes = new Uint8Array(line.length + body.length);
  bytes.set(new TextEncoder().encode(line));
  bytes.set(body, line.length);
  return bytes;
}

/** `name` begins the sentence of a refusal. */
export function unpack<Header>(kind: ContainerKind, bytes: Uint8Array, name: string): Contents<Header> {
  const lineEnd = bytes.subarray(0, LONGEST_FIRST_LINE).indexOf(0x0a);
  const line = new TextDecoder().decode(bytes.subarray(0, lineEnd < 0 ? LONGEST_FIRST_LINE : lineEnd));
  const [format, version, textBytes, count, checksum] = line.split(" ");
  if (format !== `ohmbench-${kind}`) {
    const found = /^ohmbench-(checkpoint|part)$/.exec(format)?.[1];
    throw new InputError(`${name} is ${found ? `a ${found}, not a` : "not an Ohmbench"} ${kind}.`);
  }
  if (Number(version) > NEWEST_VERSION)
    throw new InputError(
      `${name} is of version ${version}, from a newer Ohmbench; this one reads up to version ${NEWEST_VERSION}.`,
    );
  const body = bytes.subarray(lineEnd + 1);
  const size = Number(textBytes) + 8 * Number(count);
  if (size > MOST_SAVED_BYTES) throw new InputError(`${name} unpacks to more than the limit of 1 GiB.`);
  const damaged = new InputError(`${name} is damaged or cut short.`);
  if (checksum !== bytesToHex(sha256(body))) throw damaged;
  try {
    const plain = inflateSync(body, { out: new Uint8Array(size) });
    const view = new DataView(plain.buffer, plain.byteOffset + Number(textBytes));
    const numbers = new Float64Array(Number(count));
    for (let index = 0; index < numbers.length; index++) numbers[index] = view.getFloat64(8 * index, true);
    const text = new TextDecoder().decode(plain.subarray(0, Number(textBytes)));
    return { header: JSON.parse(text) as Header, numbers };
  } catch {
    throw damaged;
  }
}
