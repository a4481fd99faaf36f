import { enforceTableLimit } from "./sheet.ts";

const [LINE_FEED, RETURN, ...SEPARATORS] = [..."\n\r,;\t|"].map((mark) => mark.charCodeAt(0));
const IS_SEPARATOR = Uint8Array.from({ length: 256 }, (_, byte) => Number(SEPARATORS.includes(byte)));
const CHUNK = 1 << 20;

/**
 * Counts a CSV file's rows and cells in its bytes as they arrive, so that one past a limit is refused
 * before it is unpacked or decoded. Its separator is not known yet: the commonest stands for it.
 */
export function csvSizeGuard(label: string): (bytes: Uint8Array) => void {
  const counts = new Float64Array(256);
  let inRow = 0;
  const count = (bytes: Uint8Array): void => {
    let [marks, widest] = [inRow, 0];
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) marks = 0;
      else if (IS_SEPARATOR[byte]) widest = Math.max(widest, ++marks);
      else continue;
      counts[byte]++;
    }
    inRow = marks;
    enforceTableLimit("rows", Math.max(counts[LINE_FEED], counts[RETURN]), label);
    // Half of a row's marks may be decimal commas.
    enforceTableLimit("columns", widest / 2, label);
    enforceTableLimit("cells", Math.max(...SEPARATORS.map((byte) => counts[byte])), label);
  };
  return (bytes) => {
    for (let at = 0; at < bytes.length; at += CHUNK) count(bytes.subarray(at, at + CHUNK));
  };
}
