import { saveFile } from "../common/save-file.ts";
import { standaloneSvg } from "./standalone-svg.ts";

const PNG_SCALE = 2;
/** Browsers refuse a canvas much larger than this. */
const LONGEST_SIDE = 8192;

/** Saves an SVG of the page as it looks now. `name` has no ending. */
export function saveSvg(svg: SVGSVGElement, name: string, caption: string): void {
  saveFile(`${name}.svg`, new Blob([standaloneSvg(svg, caption).source], { type: "image/svg+xml" }));
}

/** Saves an SVG of the page as a PNG of twice its size. `name` has no ending. */
export async function savePng(svg: SVGSVGElement, name: string, caption: string): Promise<void> {
  const { source, width, height } = standaloneSvg(svg, caption);
  const image = new Image();
  // A data address leaves the canvas readable from file:// too.
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(width, height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!blob) throw new Error("The browser could not draw the picture. Save it as SVG instead.");
  saveFile(`${name}.png`, blob);
}
