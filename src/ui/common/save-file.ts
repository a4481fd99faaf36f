/** File systems allow 255 bytes, and a browser adds to a name that is taken. */
const LONGEST_STEM_BYTES = 200;

/** A name that every system takes as one plain file, whatever the user's text held. */
export function safeFileName(name: string): string {
  const [, stem, ending = ""] = /^(.*?)((?:\.ohm)?\.[a-z0-9]{1,5})?$/is.exec(name) ?? ["", name];
  const plain = stem.replace(/[\p{Cc}\p{Cf}<>:"/\\|?*\s]+/gu, " ").replace(/^[ .-]+|[ .]+$/g, "");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(LONGEST_STEM_BYTES));
  const short = plain.slice(0, read) || "study";
  return (/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(short) ? `${short}_` : short) + ending;
}

/** Hands a file to the browser's downloads. */
export function saveFile(
  name: string,
  data: string | Uint8Array | Blob,
  type = "application/octet-stream",
): void {
  const url = URL.createObjectURL(data instanceof Blob ? data : new Blob([data as BlobPart], { type }));
  Object.assign(document.createElement("a"), { href: url, download: safeFileName(name) }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
