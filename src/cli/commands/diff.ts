import type { Command } from "commander";
import { Diff } from "../../simulation/diff.ts";
import { checkOutput, deliver } from "../deliver.ts";
import { withEngine } from "../job.ts";
import { extraFlags, openStudy, warnOfIdleFlags } from "../open-study.ts";
import {
  type JobFlags,
  addKeepSamples,
  addOutputOptions,
  addSamplingOptions,
  addStudyOptions,
} from "../options.ts";
import { checkColumns } from "../result-file.ts";
import { warn } from "../terminal/streams.ts";

async function diff(baseFile: string, otherFile: string, flags: JobFlags): Promise<void> {
  const files = [baseFile, otherFile];
  await checkOutput("diff", flags, files);
  const base = await openStudy(baseFile, flags);
  const other = await openStudy(otherFile, flags);
  const opened = [base, other];
  const warnings = opened.flatMap((own, index) =>
    own.warnings.map((warning) =>
      opened[1 - index].warnings.includes(warning) ? warning : `${files[index]}: ${warning}`,
    ),
  );
  warn(warnings);
  for (const { study } of opened) warnOfIdleFlags(study, flags);
  const plans = { kind: "diff", base: base.study, study: other.study } as const;
  await checkColumns(flags.out, () => ({ ...plans, result: new Diff(base.study, other.study).result() }));
  const { result } = await withEngine(flags, (engine, options) =>
    engine.diff(base.study, other.study, options),
  );
  await deliver({ ...plans, result, files, flags: extraFlags(flags) }, flags, warnings);
}

export function register(program: Command): void {
  const command = program
    .command("diff")
    .description("estimate OTHER minus BASE on the same samples")
    .argument("<BASE>")
    .argument("<OTHER>")
    .addHelpText(
      "after",
      "\nThe flags apply to both studies. The seed and the stopping rule are those of BASE.",
    )
    .action(diff);
  addStudyOptions(addOutputOptions(addKeepSamples(addSamplingOptions(command))));
}
