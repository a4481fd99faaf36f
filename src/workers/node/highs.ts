import type { Highs } from "highs";
import { instantiateHighs } from "../highs.ts";
import { compileHighs } from "./wasm.ts";

/** A HiGHS of its own on this thread. */
export async function loadHighs(): Promise<Highs> {
  return instantiateHighs(await compileHighs());
}
