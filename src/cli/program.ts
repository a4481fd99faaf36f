import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { LevelFailure } from "../dispatch/model/failure.ts";
import { InputError } from "../study/problems.ts";
import { SolverUnavailable } from "../workers/connection.ts";
import * as compare from "./commands/compare.ts";
import * as convert from "./commands/convert.ts";
import * as diff from "./commands/diff.ts";
import * as merge from "./commands/merge.ts";
import * as run from "./commands/run.ts";
import * as series from "./commands/series.ts";
import * as serve from "./commands/serve.ts";
import * as solve from "./commands/solve.ts";
import { EXIT } from "./exit.ts";
import { print, tell } from "./terminal/streams.ts";

const EPILOGUE = `
FILE is a study (.ohm.json), a MATPOWER case (.m), a workbook (.xlsx), or a
folder or zip of tables. "ohmbench COMMAND --help" lists a command's options.

Exit status: 0 done, 1 a level could not be solved, 2 bad input or arguments.`;

async function perform(): Promise<void> {
  let help = "";
  const program = new Command("ohmbench")
    .description(
      "Production costs, nodal prices and line revenues, with ohmic losses, outages and hydrology.",
    )
    .version(version)
    .addHelpText("after", EPILOGUE)
    .configureOutput({ writeOut: (text) => (help += text), writeErr: (text) => tell(text.trimEnd()) })
    .exitOverride();
  for (const command of [serve, solve, run, series, compare, diff, convert, merge]) command.register(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError) || error.exitCode !== 0) throw error;
    await print(help);
  }
}

function statusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return EXIT.badInput;
  if (error instanceof InputError || error instanceof LevelFailure || error instanceof SolverUnavailable) {
    tell(`error: ${error.message}`);
    return error instanceof InputError ? EXIT.badInput : EXIT.failedLevel;
  }
  tell(`error: This is a fault in Ohmbench ${version}, not in your data.`);
  tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return EXIT.fault;
}

/** Does what the arguments ask for, and sets the exit status. */
export async function runProgram(): Promise<void> {
  // The process is left to end by itself, so that all output reaches a slow pipe.
  // Should it run out of things to wait for before the command is done, that must not pass for success.
  const unfinished = (): void => void (process.exitCode = statusOf(new Error("The command did not finish.")));
  process.once("beforeExit", unfinished);
  await perform().catch((error: unknown) => (process.exitCode = statusOf(error)));
  process.off("beforeExit", unfinished);
}
