import { type Endpoint, type Remote, expose, transfer } from "comlink";
import type { SeriesData } from "../../simulation/series/gathering.ts";
import type { SeriesKey } from "../../simulation/series/keys.ts";
import { SolverService } from "../solver-service.ts";
import { Coordinator, type Host, type JobOrder } from "./coordinator.ts";

/** One script serves as solver or as coordinator, so that the one-file build holds the engine once. */
export class PageWorker extends SolverService {
  private coordinator!: Coordinator;

  /** Holds a lock for as long as the worker lives, and says whether it could. */
  holdLock(name: string): Promise<boolean> {
    return new Promise<boolean>((resolve, reject) => {
      navigator.locks.request(name, () => new Promise(() => resolve(true))).catch(reject);
    }).catch(() => false);
  }

  /** From now on it serves whoever holds the port. */
  openPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    expose(this, (this.caller = port1));
    return transfer(port2, [port2]);
  }

  becomeCoordinator(host: Host, workers: number): void {
    this.coordinator = new Coordinator(host as unknown as Remote<Host>, workers);
  }

  perform(job: number, order: JobOrder): Promise<unknown> {
    return this.coordinator.perform(job, order);
  }

  readSeries(name: string, keys: SeriesKey[]): Promise<SeriesData | undefined> {
    return this.coordinator.jobs.readSeries(name, keys);
  }

  dropSeries(): Promise<void> {
    return this.coordinator.jobs.dropSeries();
  }

  stop(job: number): void {
    this.coordinator.stop(job);
  }
}

expose(new PageWorker(globalThis as unknown as Endpoint));
