import { expose } from "comlink";
import { parentPort } from "node:worker_threads";
import { SolverService } from "../solver-service.ts";
import { endpointOf } from "./endpoint.ts";

const endpoint = endpointOf(parentPort!);
expose(new SolverService(endpoint), endpoint);
