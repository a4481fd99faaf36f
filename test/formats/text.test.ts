import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { decodeText } from "../../src/formats/text.ts";

const text = "id;name\r\n1;Río – 5 €\r\n";

it.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16 LE", Buffer.from(text, "utf16le")],
  ["UTF-16 LE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(text, "utf16le").swap16()],
  ["UTF-16 BE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(text.replace("–", "\x96").replace("€", "\x80"), "latin1")],
])("decodes %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

it.each([gzipSync(text), new Uint8Array(100), Uint8Array.from({ length: 255 }, (_, byte) => byte + 1)])(
  "refuses binary file %#",
  (bytes) => {
    expect(() => decodeText(bytes, "a.m")).toThrow("a.m is binary, not text.");
  },
);

it("keeps the accents of UTF-8 that has a stray byte", () => {
  expect(decodeText(Buffer.concat([Buffer.from(text), Buffer.of(0xeb)]))).toBe(`${text}\uFFFD`);
});
