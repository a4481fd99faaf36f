/**
 * Reads a zip's directory, and unpacks an entry only when asked. fflate's own `unzip` trusts the sizes
 * that an archive states and skips its checksums, so a damaged or swollen one would pass.
 */
import { Inflate, strFromU8 } from "fflate";
import { enforceLimit } from "../study/limits.ts";
import { InputError } from "../study/problems.ts";
import { showValue } from "../study/values.ts";
import type { InputFile } from "./imported.ts";
import { FILE_LIMITS, fileName, isTableFile } from "./paths.ts";
import { csvSizeGuard } from "./tables/csv-size.ts";

/** What one import has taken so far. Workbooks inside a zip share its limits. */
export interface Spent {
  bytes: number;
  cells: number;
}

type Guard = (bytes: Uint8Array) => void;

interface Entry {
  path: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

// Signatures and offsets are those of PKWARE's APPNOTE, section 4.3.
const END = 0x06054b50;
const END_64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP_64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
/** Deflate swells about a thousandfold at most, so this much input is 16 MB of output. */
const CHUNK = 16_384;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

function findDirectory(view: DataView): { count: number; offset: number } {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== END) end--;
  if (end < 20 || view.getUint32(end - 20, true) !== END_64_LOCATOR) {
    return { count: view.getUint16(end + 10, true), offset: view.getUint32(end + 16, true) };
  }
  const wide = (at: number): number => Number(view.getBigUint64(at, true));
  return { count: wide(wide(end - 12) + 32), offset: wide(wide(end - 12) + 48) };
}

function widenSizes(entry: Entry, view: DataView, from: number, to: number): void {
  for (let at = from; at + 4 <= to; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const wideFields = (["size", "packedSize", "offset"] as const).filter((key) => entry[key] === SEE_ZIP_64);
    wideFields.forEach((key, index) => (entry[key] = Number(view.getBigUint64(at + 4 + 8 * index, true))));
  }
}

function listEntries(file: InputFile, view: DataView): Entry[] {
  const { count, offset } = findDirectory(view);
  if (count > FILE_LIMITS.files) {
    throw new InputError(`${file.path} passes the limit of ${FILE_LIMITS.files} files.`);
  }
  let at = offset;
  const entries = Array.from({ length: count }, () => {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new RangeError("not a directory entry");
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const entry = {
      path: strFromU8(file.bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    widenSizes(entry, view, nameEnd, extraEnd);
    // A name has no checksum, and a damaged one would drop a table unseen. Each is stored twice.
    const name = file.bytes.subarray(at + 46, nameEnd);
    const agrees = (byte: number, place: number): boolean => byte === file.bytes[entry.offset + 30 + place];
    if (!name.every(agrees)) throw new RangeError("the names differ");
    at = extraEnd + view.getUint16(at + 32, true);
    return entry;
  });
  if (view.getUint32(at, true) === DIRECTORY_ENTRY) throw new RangeError("more entries than stated");
  return entries;
}

function inflate(packed: Uint8Array, size: number, path: string, guard?: Guard): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    if (filled + chunk.length > size)
      throw new InputError(
        `${path} is damaged: it unpacks to more than the size that it states, which is the limit for it.`,
      );
    guard?.(chunk);
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += CHUNK) {
    stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
  }
  return bytes;
}

function unpack(file: InputFile, view: DataView, entry: Entry): Uint8Array {
  if (entry.encrypted) throw new InputError(`${file.path} has a password. Unpack it first.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new InputError(
      `${file.path} packs ${showValue(entry.path)} by an unusual method. Unpack it first.`,
    );
  }
  const guard = isTableFile(entry.path) ? csvSizeGuard(fileName(entry.path)) : undefined;
  const start =
    entry.offset + 30 + view.getUint16(entry.offset + 26, true) + view.getUint16(entry.offset + 28, true);
  const packed = file.bytes.subarray(start, start + entry.packedSize);
  const bytes = entry.method === STORED ? packed : inflate(packed, entry.size, file.path, guard);
  if (bytes.length !== entry.size || crc32(bytes) !== entry.checksum) throw new RangeError("wrong checksum");
  return bytes;
}

/** `choose` is shown every path and returns those to unpack. */
export function unzip(file: InputFile, spent: Spent, choose: (paths: string[]) => string[]): InputFile[] {
  const view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  try {
    const all = listEntries(file, view);
    const chosen = new Set(choose(all.map((entry) => entry.path)));
    const entries = all.filter((entry) => chosen.has(entry.path));
    spent.bytes += entries.reduce((sum, entry) => sum + Math.max(entry.size, entry.packedSize), 0);
    enforceLimit("unpackedBytes", spent.bytes, file.path);
    for (const { path, size } of entries) enforceLimit("fileBytes", size, `${path}, unpacked,`);
    return entries.map((entry) => ({ path: entry.path, bytes: unpack(file, view, entry) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${file.path} is damaged or cut short: its contents do not match the sizes and checksums that it states.`,
    );
  }
}
