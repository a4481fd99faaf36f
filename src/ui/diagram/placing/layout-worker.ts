import { expose } from "comlink";
import { solveLayout } from "../../../study/layout/solve.ts";

expose(solveLayout);
