#!/usr/bin/env node
import { endUnusedSolvers, startSolversEarly } from "../workers/node/launch.ts";

const SOLVING_COMMANDS = ["solve", "run", "series", "compare", "diff"];

// A worker takes as long to start as the rest of the program takes to load, so the two go side by side.
if (SOLVING_COMMANDS.includes(process.argv[2])) startSolversEarly(1);
void import("./program.ts").then(({ runProgram }) => runProgram()).finally(endUnusedSolvers);
