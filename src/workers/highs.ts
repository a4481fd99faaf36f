import highsLoader, { type Highs, type InitOptions } from "highs";

/**
 * Starts HiGHS from a module that is already compiled. The package ignores its own `wasmModule` option, and
 * Emscripten's hook cannot report a failure, hence the promise around it.
 */
export function instantiateHighs(module: WebAssembly.Module): Promise<Highs> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: unknown) => void): void => {
      WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    };
    highsLoader({ instantiateWasm } as InitOptions).then(resolve, reject);
  });
}
