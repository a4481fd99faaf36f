export const ONE_FILE_NAME = "ohmbench.html";

/**
 * The one file is the page's markup, then these elements in this order: that markup again as JSON, the style,
 * the script and, in a saved page, the study. A page on disk may not read its own file, so it writes a copy
 * from them. HTML needs no closing tag after the last.
 */
export const PART_IDS = {
  markup: "ohmbench-markup",
  style: "ohmbench-style",
  script: "ohmbench-script",
  study: "ohmbench-study",
} as const;

/** In JSON, `<` occurs only inside strings, where its escape means the same and cannot close the element. */
export function jsonElement(id: string, json: string): string {
  return `<script type="application/json" id="${id}">${json.replaceAll("<", "\\u003c")}</script>`;
}
