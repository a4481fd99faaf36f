/** Paths of the files in a folder or zip, with `/` between folders. */

export const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const stem = (path: string): string => fileName(path).replace(/(\.ohm)?\.[a-z\d]+$/i, "");
export const ending = (path: string): string => /\.([a-z\d]+)$/i.exec(path)?.[1].toLowerCase() ?? "";

const TABLE_ENDINGS = ["csv", "tsv", "txt", "tab"];
const READABLE_ENDINGS = [...TABLE_ENDINGS, "json", "m", "xlsx", "xlsm", "zip", "html", "htm"];

export const isTableFile = (path: string): boolean => TABLE_ENDINGS.includes(ending(path));

/** In a folder or a zip, such a file is only named: its bytes are not loaded. */
export const isMatName = (path: string): boolean => ending(path) === "mat";

/** What systems and editors leave lying in a folder. */
export const isClutter = (name: string): boolean => /^(\.[^.]|~\$|__MACOSX$|node_modules$)/.test(name);

/** Whether a file of a folder or zip is worth loading. RTS-GMLC's five-minute series are large and unused. */
export function isWorthLoading(path: string): boolean {
  return (
    (READABLE_ENDINGS.includes(ending(path)) || isMatName(path)) &&
    !path.split("/").some(isClutter) &&
    !fileName(path).startsWith("REAL_TIME_")
  );
}

/** Of a folder or a zip: the files that it may hold, and how deep they are looked for. */
export const FILE_LIMITS = { files: 10_000, depth: 6 };
