import { InvalidArgumentError, Option, type Command } from "commander";
import { DATE_ORDERS, DECIMAL_MARKS, LEVEL_METHODS, PERIOD_LENGTHS } from "../formats/imported.ts";

function levelsPerPeriod(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

/** The flags are named as `ImportOptions` is, so the parsed options go to `loadStudy` as they are. */
export function addImportOptions(command: Command): Command {
  const options = [
    new Option("--by <period>", "turn hourly series into periods of this length").choices(PERIOD_LENGTHS),
    new Option("--levels <N>", "with this many levels, or days, in each (4)").argParser(levelsPerPeriod),
    new Option("--method <method>", "as load blocks, clusters or representative days (blocks)").choices(
      LEVEL_METHODS,
    ),
    new Option("--decimal <mark>", "how to read 1,234 where the tables do not show it").choices(
      DECIMAL_MARKS,
    ),
    new Option("--dates <order>", "how to read 01/02/2030 where the tables do not show it").choices(
      DATE_ORDERS,
    ),
    new Option("--yearly", "give a case of one level typical periods and outage rates"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Import options:"));
  return command;
}
