/** A study in the fragment of an address, which browsers never send: `study=1.LENGTH.CHECK.DATA`. */
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { parseStudyFile } from "../study/file.ts";
import { oneLine } from "../study/json/tidy.ts";
import { enforceLimit, limitMessage, LIMITS } from "../study/limits.ts";
import { formatPlain } from "../study/number-format.ts";
import { InputError } from "../study/problems.ts";
import type { Study } from "../study/types.ts";

const LINK_VERSION = 1;
const ASK_AGAIN = "Ask for the whole link again, or for the study as a file.";

/** Deflate has no checksum, so a mistyped character could otherwise change a number unseen. */
function checksum(data: string): string {
  return bytesToHex(sha256(data).subarray(0, 4));
}

function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(data: string): Uint8Array {
  return strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
}

export function isStudyLink(fragment: string): boolean {
  return /^#?study(=|%3D)/i.test(fragment);
}

/** The fragment, without its `#`. Refuses a study that is too large for a link. */
export function encodeLink(study: Study): string {
  const tooLong = (cause: string): InputError =>
    new InputError(`This study is too long for a link. ${cause} Download it and send the file instead.`);
  const json = strToU8(oneLine(study));
  if (json.length > LIMITS.linkBytes) throw tooLong(limitMessage("linkBytes", "It"));
  const data = toBase64Url(deflateSync(json, { level: 9 }));
  const fragment = `study=${LINK_VERSION}.${data.length}.${checksum(data)}.${data}`;
  if (fragment.length > LIMITS.linkCharacters)
    throw tooLong(limitMessage("linkCharacters", `With ${formatPlain(fragment.length)} characters it`));
  return fragment;
}

function unpack(data: string): Uint8Array | undefined {
  try {
    // Into a fixed buffer, so that no link can take more memory than this.
    return inflateSync(fromBase64Url(data), { out: new Uint8Array(LIMITS.linkBytes + 1) });
  } catch {
    return undefined;
  }
}

/** The study in a fragment, with or without its `#`. */
export function decodeLink(fragment: string): Study {
  if (!isStudyLink(fragment)) throw new InputError("This link holds no study.");
  // Mail programs wrap long lines, and a pasted link often brings its sentence's full stop along.
  const compact = fragment.replace(/\s|%(20|0A|0D)/gi, "").replace(/^#?study(=|%3D)/i, "");
  const [version, length, check, rest] = compact.split(".", 4);
  if (Number(version) > LINK_VERSION)
    throw new InputError("This link comes from a newer Ohmbench. Update this one to open it.");
  if (compact.length > LIMITS.linkCharacters)
    throw new InputError(`This link is too long. ${limitMessage("linkCharacters", "It")}`);
  if (rest === undefined || rest.length < Number(length))
    throw new InputError(`This link is incomplete: it was cut short, or damaged. ${ASK_AGAIN}`);
  const data = rest.slice(0, Number(length));
  const json = version === String(LINK_VERSION) && check === checksum(data) ? unpack(data) : undefined;
  if (!json) throw new InputError(`This link is damaged: some of its characters were changed. ${ASK_AGAIN}`);
  enforceLimit("linkBytes", json.length, "This link");
  return parseStudyFile(strFromU8(json), "The study in this link").study;
}
