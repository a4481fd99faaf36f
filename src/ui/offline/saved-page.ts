import { ONE_FILE_NAME, PART_IDS, jsonElement } from "./page-parts.ts";

/** The text of the study file that this page was saved with, if any. */
export function embeddedStudyText(): string | null {
  return document.getElementById(PART_IDS.study)?.textContent ?? null;
}

function copyOfThisPage(): string | null {
  const [markup, style, script] = [PART_IDS.markup, PART_IDS.style, PART_IDS.script].map((id) =>
    document.getElementById(id),
  );
  if (!markup || !style || !script) return null;
  return [
    JSON.parse(markup.textContent) as string,
    jsonElement(PART_IDS.markup, markup.textContent),
    `<style id="${PART_IDS.style}">${style.textContent}</style>`,
    `<script id="${PART_IDS.script}" type="module">${script.textContent}</script>`,
  ].join("");
}

async function fetchOneFile(): Promise<string> {
  const text = await fetch(ONE_FILE_NAME)
    .then((response) => (response.ok ? response.text() : ""))
    .catch(() => "");
  // Some hosts answer every unknown address with the site's first page.
  if (text.includes(`<script id="${PART_IDS.script}"`)) return text;
  throw new Error(
    `The page cannot be saved, because ${ONE_FILE_NAME} could not be loaded from this site. ` +
      "Download the study file instead.",
  );
}

/** The whole workbench as one HTML file that opens on this study. */
export async function pageWithStudy(studyFileText: string): Promise<string> {
  return (copyOfThisPage() ?? (await fetchOneFile())) + jsonElement(PART_IDS.study, studyFileText);
}
