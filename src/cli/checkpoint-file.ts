import { readFile, stat } from "node:fs/promises";
import { MOST_SAVED_BYTES } from "../simulation/container.ts";
import { InputError } from "../study/problems.ts";
import { causeOf } from "../workers/connection.ts";
import type { Checkpoint } from "../workers/engine.ts";
import { fileError } from "./file-errors.ts";
import { writeWhole } from "./files.ts";
import { warn } from "./terminal/streams.ts";

/** The bytes of a checkpoint or a part. */
export async function readSaved(path: string): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new InputError(`Cannot read ${path}: it is not a file.`);
    if (status.size > MOST_SAVED_BYTES)
      throw new InputError(`${path} passes the limit of 1 GiB for a checkpoint or a part.`);
    return await readFile(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Keeps a run's newest checkpoint in a file, one write at a time. */
export class CheckpointFile {
  readonly path: string;
  private newest?: Checkpoint;
  private writes = Promise.resolve();
  private failure?: Error;

  constructor(path: string) {
    this.path = path;
  }

  /** Nothing, where the file is absent or empty. */
  async read(): Promise<Checkpoint | undefined> {
    const status = await stat(this.path).catch(() => undefined);
    return status?.size ? readSaved(this.path) : undefined;
  }

  /** A failed write does not end the run: the last good checkpoint is still there, and the next may succeed. */
  save(checkpoint: Checkpoint): void {
    this.newest = checkpoint;
    this.writes = this.writes.then(async () => {
      if (checkpoint !== this.newest) return;
      try {
        await writeWhole(this.path, checkpoint);
        this.failure = undefined;
      } catch (error) {
        this.failure = error as Error;
        warn([`${causeOf(error)}. The run goes on without that checkpoint.`]);
      }
    });
  }

  /** Rejects if the last checkpoint could not be written. */
  async finish(): Promise<void> {
    await this.writes;
    if (this.failure) throw this.failure;
  }
}
