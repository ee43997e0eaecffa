/** What going backwards costs, after a billion cycles. */
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { median, printTable } from "./process.js";
import { buildWorkload, ROOT } from "./workloads.js";

const CYCLES = 1e9;
const TURNS = 50;
const MODES = { free: "free run", gdb: "recorded as for GDB", debugger: "createDebugger" };

interface Figures {
  readonly runMs: number;
  readonly backMs: number;
  readonly megabytes: number;
}

function startRun(elf: string, mode: string) {
  const script = join(ROOT, "bench/history-run.ts");
  const { stdin, stdout } = spawn(process.execPath, ["--import", "tsx", script, elf, mode], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: stdout })[Symbol.asyncIterator]();
  const answer = async (): Promise<string> => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${elf} failed in the mode '${mode}'`);
    return value;
  };
  return {
    async advance(cycles: number): Promise<void> {
      stdin.write(`${cycles}\n`);
      await answer();
    },
    async finish(): Promise<Figures> {
      stdin.end();
      return JSON.parse(await answer());
    },
  };
}

/** The modes take short turns, because a shared host's speed drifts by more than they differ. */
async function measureModes(elf: string): Promise<Figures[]> {
  const runs = Object.keys(MODES).map((mode) => startRun(elf, mode));
  await Promise.all(runs.map((run) => run.advance(0)));
  for (let turn = 0; turn < TURNS; turn++) for (const run of runs) await run.advance(CYCLES / TURNS);
  const figures: Figures[] = [];
  for (const run of runs) figures.push(await run.finish());
  return figures;
}

export async function measureHistory(runs: number): Promise<void> {
  const rows = [["", "processor ms", "over free", "slowest step back, ms", "peak MB"]];
  for (const workload of ["float", "interrupts"]) {
    const elf = buildWorkload(workload, 1000);
    const results: Figures[][] = [];
    for (let run = 0; run < runs; run++) results.push(await measureModes(elf));
    const figure = (index: number, name: keyof Figures) => median(results.map((modes) => modes[index][name]));
    for (const [index, title] of Object.values(MODES).entries()) {
      const cost = 100 * (median(results.map((modes) => modes[index].runMs / modes[0].runMs)) - 1);
      rows.push([
        `${workload}, ${title}`,
        figure(index, "runMs").toFixed(0),
        ...(index === 0 ? ["", ""] : [`${cost.toFixed(0)}%`, figure(index, "backMs").toFixed(0)]),
        figure(index, "megabytes").toFixed(0),
      ]);
    }
  }
  console.log(`History after a billion cycles: medians of ${runs} runs`);
  printTable(rows);
}
