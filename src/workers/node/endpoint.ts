import type { Endpoint } from "comlink";
import type { MessagePort, Transferable, Worker } from "node:worker_threads";

/** Node's ports in the shape that comlink expects. Its own adapter cannot be imported as a typed module. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  return {
    postMessage: (message, transfers) => port.postMessage(message, transfers as Transferable[]),
    addEventListener: (_, listener) =>
      port.on("message", (data: unknown) => (listener as EventListener)({ data } as MessageEvent)),
    removeEventListener: () => port.removeAllListeners("message"),
  };
}
