import type { Box } from "../../../study/layout/arrange.ts";
import { isText, type Layer, type Shape, type Text } from "../scene/marks.ts";

const ALIGNMENTS = { start: "left", middle: "center", end: "right" } as const;

function paintShape(context: CanvasRenderingContext2D, shape: Shape): void {
  const path = new Path2D(shape.d);
  context.globalAlpha = shape.opacity ?? 1;
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill(path);
  }
  if (shape.stroke) {
    context.strokeStyle = shape.stroke;
    context.lineWidth = shape.width ?? 1;
    if (shape.dash) context.setLineDash(shape.dash);
    context.stroke(path);
    if (shape.dash) context.setLineDash([]);
  }
}

function paintText(context: CanvasRenderingContext2D, mark: Text, font: string): void {
  context.save();
  context.translate(mark.x, mark.y);
  context.rotate(mark.angle ?? 0);
  context.globalAlpha = 1;
  context.font = `${mark.bold ? 600 : 400} ${mark.size}px ${font}`;
  context.textAlign = ALIGNMENTS[mark.anchor ?? "start"];
  if (mark.halo) {
    context.strokeStyle = mark.halo;
    context.lineWidth = 3.5;
    context.strokeText(mark.text, 0, 0);
  }
  context.fillStyle = mark.fill;
  context.fillText(mark.text, 0, 0);
  context.restore();
}

/** Lays the canvas over `area` of the screen and paints the layers on it. */
export function paintCanvas(canvas: HTMLCanvasElement, area: Box, layers: Layer[], font: string): void {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const density = Math.min(2, devicePixelRatio);
  const pixels = { width: Math.round(width * density), height: Math.round(height * density) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
  Object.assign(canvas.style, {
    left: `${area.left}px`,
    top: `${area.top}px`,
    width: `${width}px`,
    height: `${height}px`,
  });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(density, 0, 0, density, -area.left * density, -area.top * density);
  context.clearRect(area.left, area.top, width, height);
  context.lineCap = context.lineJoin = "round";
  for (const { items } of layers) {
    for (const { marks } of items) {
      for (const mark of marks) {
        if (isText(mark)) paintText(context, mark, font);
        else paintShape(context, mark);
      }
    }
  }
}
