import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { InputFile } from "../formats/imported.ts";
import { FILE_LIMITS, isClutter, isMatName, isWorthLoading } from "../formats/paths.ts";
import { enforceLimit } from "../study/limits.ts";
import { InputError } from "../study/problems.ts";
import { fileError } from "./file-errors.ts";

/** A pipe states no size, so it is counted as it comes. */
async function readStream(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    enforceLimit("fileBytes", (size += chunk.length), path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readFolder(root: string): Promise<InputFile[]> {
  const found: string[] = [];
  const named: string[] = [];
  let size = 0;
  const visit = async (folder: string, depth: number): Promise<void> => {
    for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      if (entry.isDirectory()) {
        if (depth < FILE_LIMITS.depth && !isClutter(entry.name)) await visit(`${path}/`, depth + 1);
      } else if (isWorthLoading(path) && isMatName(path)) named.push(path);
      else if (isWorthLoading(path)) {
        const status = await stat(join(root, path));
        if (!status.isFile()) continue;
        enforceLimit("fileBytes", status.size, join(root, path));
        enforceLimit("unpackedBytes", (size += status.size), `The folder ${root}`);
        if (found.push(path) > FILE_LIMITS.files) {
          throw new InputError(`The folder ${root} passes the limit of ${FILE_LIMITS.files} files.`);
        }
      }
    }
  };
  await visit("", 0);
  const folderName = basename(resolve(root));
  const files: InputFile[] = named
    .sort()
    .map((path) => ({ path: `${folderName}/${path}`, bytes: new Uint8Array() }));
  for (const path of found.sort()) {
    files.push({ path: `${folderName}/${path}`, bytes: await readFile(join(root, path)) });
  }
  return files;
}

/** RTS-GMLC's tables point at series in the folder beside theirs. */
async function folderToRead(path: string): Promise<string> {
  const parent = dirname(resolve(path));
  const beside = await stat(join(parent, "timeseries_data_files")).catch(() => undefined);
  return beside && basename(resolve(path)) === "SourceData" ? parent : path;
}

/** A file, or the files of a folder that may matter. */
export async function readInput(path: string): Promise<InputFile[]> {
  try {
    const status = await stat(path);
    if (status.isDirectory()) {
      const files = await readFolder(await folderToRead(path));
      if (files.length === 0) throw new InputError(`The folder ${path} holds no tables, case or study.`);
      return files;
    }
    enforceLimit("fileBytes", status.size, path);
    const bytes = status.isFile() ? await readFile(path) : await readStream(path);
    return [{ path: process.platform === "win32" ? path.replaceAll("\\", "/") : path, bytes }];
  } catch (error) {
    throw fileError("read", path, error);
  }
}
