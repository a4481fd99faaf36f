import wasmUrl from "highs/runtime?url";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
  const response = await fetch(wasmUrl).catch(() => {
    throw new Error("its file highs.wasm could not be fetched; check the connection");
  });
  if (!response.ok) throw new Error(`the server answered ${response.status} for its file highs.wasm`);
  // Compiling while the file arrives would decode it on the page's own thread, which is busy starting.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The solver's code, compiled once for all workers. After a failure the next call tries again. */
export function compileHighs(): Promise<WebAssembly.Module> {
  return (compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    throw error;
  }));
}
