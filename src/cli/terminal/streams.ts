import { fstatSync, writeFileSync } from "node:fs";
import { fileError } from "../file-errors.ts";

// A failed write is reported to its caller. With no listener it would also end the process with a stack trace.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

/** One line of a user's text, with whatever a terminal would act on spelt out as in JSON. */
export function harmless(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function harmlessLines(text: string): string {
  return text.split("\n").map(harmless).join("\n");
}

/** Writes to standard output, and resolves once all of it is out. A closed pipe or a full disk rejects. */
export async function print(text: string): Promise<void> {
  const { stdout } = process;
  try {
    // Node's own stream to a file takes no notice when only a part is written.
    if (fstatSync(stdout.fd).isFile()) writeFileSync(stdout.fd, text);
    else
      await new Promise<void>((resolve, reject) =>
        stdout.write(text, (error) => (error ? reject(error) : resolve())),
      );
  } catch (error) {
    throw fileError("write", "the output", error);
  }
}

/** Writes a message to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${harmlessLines(message)}\n`);
}

const told = new Set<string>();

/** Each warning is given once, as soon as it is known. */
export function warn(warnings: string[]): void {
  for (const warning of warnings) {
    if (!told.has(warning)) tell(`warning: ${harmless(warning)}`);
    told.add(warning);
  }
}
