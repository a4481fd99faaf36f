import { InputError } from "../study/problems.ts";

const SNIFFED_BYTES = 4096;

/** Bytes 0x80 to 0x9F in Windows-1252. Some Node releases decode that encoding as Latin-1, without them. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

/** By its byte order mark, or by the zero bytes that Latin letters and digits have in UTF-16. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > start.length / 4 && zeros[0] < zeros[1] / 10) return "utf-16le";
  if (zeros[0] > start.length / 4 && zeros[1] < zeros[0] / 10) return "utf-16be";
  return undefined;
}

/** Accents in a code page almost never form UTF-8, so a file with more good letters than bad bytes is UTF-8. */
function isMostlyUtf8(decoded: string): boolean {
  let balance = 0;
  for (let at = 0; at < decoded.length; at++) {
    const code = decoded.charCodeAt(at);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return new TextDecoder().decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    if (isMostlyUtf8(lenient)) return lenient;
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
}

function looksBinary(bytes: Uint8Array): boolean {
  const start = decode(bytes.subarray(0, SNIFFED_BYTES));
  const controls = start.match(/[^\P{Cc}\t-\r\x80-\x9f]/gu)?.length ?? 0;
  return start.includes("\0") || controls > Math.max(1, start.length / 50);
}

/** A file's text, from UTF-8 or UTF-16 with or without a mark, or else Windows-1252. Refuses a binary file. */
export function decodeText(bytes: Uint8Array, subject = "The file"): string {
  if (looksBinary(bytes)) throw new InputError(`${subject} is binary, not text.`);
  return decode(bytes);
}
