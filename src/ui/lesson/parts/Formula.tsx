import katex from "katex";
import "katex/dist/katex.min.css";
import { useLayoutEffect, useRef, type ReactElement } from "react";

/** Typesets the lesson's own TeX, never a user's text. Parts between `;;` may wrap onto lines of their own. */
export function Formula({ tex }: { tex: string }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const parts = tex.split(";;").map((part) => {
      const element = document.createElement("span");
      katex.render(`{${part}}`, element);
      return element;
    });
    box.current?.replaceChildren(...parts);
  }, [tex]);
  return <div className="formula" ref={box} />;
}
