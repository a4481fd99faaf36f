/** Files and folders are written whole or not at all: under another name first, then renamed. */
import { randomBytes } from "node:crypto";
import type { Stats } from "node:fs";
import { mkdir, open, realpath, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { InputFile } from "../formats/imported.ts";
import { InputError } from "../study/problems.ts";
import { fileError } from "./file-errors.ts";
import { checkReplaceable, existing } from "./writable.ts";

const temporaryIn = (folder: string): string => join(folder, `.ohmbench-${randomBytes(6).toString("hex")}`);

/** The file takes the mode of the one that it replaces, and its owner where the system allows. */
async function writeAndFlush(path: string, data: string | Uint8Array, old?: Stats): Promise<void> {
  const file = await open(path, "wx", old?.mode);
  try {
    await file.writeFile(data);
    if (old) {
      await file.chown(old.uid, old.gid).catch(() => undefined);
      await file.chmod(old.mode).catch(() => undefined);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Nothing is renamed before everything is on the disk. */
async function replaceAll(files: [path: string, data: string | Uint8Array][]): Promise<void> {
  const staged: [temporary: string, target: string][] = [];
  try {
    for (const [path, data] of files) {
      const old = await existing(path);
      if (old) await checkReplaceable(path, old);
      const target = old ? await realpath(path) : path;
      const temporary = temporaryIn(dirname(target));
      staged.push([temporary, target]);
      await writeAndFlush(temporary, data, old);
    }
    for (const [temporary, target] of staged) await rename(temporary, target);
  } catch (error) {
    await Promise.allSettled(staged.map(([temporary]) => rm(temporary, { force: true })));
    throw error;
  }
}

export async function writeWhole(path: string, data: string | Uint8Array): Promise<void> {
  try {
    const old = await existing(path);
    // A pipe or a device is written to, never replaced.
    if (old && !old.isFile() && !old.isDirectory()) await writeFile(path, data);
    else await replaceAll([[path, data]]);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

async function createFolder(path: string, files: InputFile[]): Promise<void> {
  const temporary = temporaryIn(dirname(path));
  await mkdir(temporary);
  try {
    for (const file of files) await writeAndFlush(join(temporary, file.path), file.bytes);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { recursive: true, force: true });
    throw error;
  }
}

/** A folder that is there already keeps its other files. */
export async function writeFolderWhole(path: string, files: InputFile[]): Promise<void> {
  try {
    const old = await existing(path);
    if (!old) await createFolder(path, files);
    else if (old.isDirectory()) await replaceAll(files.map((file) => [join(path, file.path), file.bytes]));
    else throw new InputError(`Cannot write the folder ${path}: a file has that name.`);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
