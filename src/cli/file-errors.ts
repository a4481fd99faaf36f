import { InputError } from "../study/problems.ts";

const CAUSES = new Map([
  ["ENOSPC", "the disk is full (no space left)"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file is larger than this disk or account allows"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the disk is read-only"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["ENAMETOOLONG", "its name is too long"],
  ["EBUSY", "another program has it open"],
  ["EPIPE", "the program that was reading it has closed the pipe"],
  ["ELOOP", "its links lead in a circle"],
]);

/** Turns the system's refusal into a plain message. Any other error is handed back as it is. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  if (!(error instanceof Error) || !("syscall" in error) || !("code" in error)) return error;
  const missing = action === "read" ? "there is no such file or folder" : "its folder does not exist";
  const cause = error.code === "ENOENT" ? missing : (CAUSES.get(String(error.code)) ?? error.message);
  return new InputError(`Cannot ${action} ${path}: ${cause}.`);
}
