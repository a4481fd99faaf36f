import { sha256 } from "@noble/hashes/sha2";
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { expect, it } from "vitest";
import { decodeLink, encodeLink, isStudyLink } from "../../src/formats/link.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";

const stored = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url), "utf8");
const study = { ...exampleStudy("valley"), name: "Río </script> 電 🙂" };
const link = encodeLink(study);

it("opens the stored link of version 1", () => {
  expect(decodeLink(stored("link-1.txt"))).toEqual(JSON.parse(stored("study-1.ohm.json")));
});

it("carries a study in characters that an address leaves alone", () => {
  const { hash } = new URL(`https://example.org/#${link}`);
  expect(hash).toBe(`#${link}`);
  expect(decodeLink(hash)).toEqual(study);
  expect([hash, "#lesson/1", ""].map(isStudyLink)).toEqual([true, false, false]);
});

it("survives wrapped lines and a sentence's end", () => {
  expect(decodeLink(`${link.replace(/.{70}/g, "$&%0A")}).`)).toEqual(study);
});

it("says that it was cut short, wherever that happened", () => {
  for (let end = "study=".length; end < link.length; end++)
    expect(() => decodeLink(link.slice(0, end))).toThrow(/cut short/);
});

it("notices any changed character", () => {
  for (let at = link.lastIndexOf(".") + 1; at < link.length; at++) {
    expect(() => decodeLink(link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1))).toThrow(
      /damaged/,
    );
  }
});

it("says when it is too long, or too new", () => {
  expect(() => encodeLink(exampleStudy("national"))).toThrow(
    /too long for a link.*limit of 16,000 characters/,
  );
  expect(() => decodeLink(link + "A".repeat(16_000))).toThrow(/too long/);
  expect(() => decodeLink(link.replace("=1.", "=2."))).toThrow(/newer Ohmbench/);
});

it("refuses to unpack past its limit", () => {
  const data = deflateRawSync(" ".repeat(10_000_000)).toString("base64url");
  const check = Buffer.from(sha256(data)).toString("hex", 0, 4);
  expect(() => decodeLink(`study=1.${data.length}.${check}.${data}`)).toThrow(
    /limit of 4,000,000 unpacked bytes/,
  );
});
