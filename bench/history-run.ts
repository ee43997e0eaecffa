/** One measurement for history.ts, in a process of its own so that the peak memory is its own. */
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { buildMachine, type SimulatedMachine } from "../src/api/machine.js";
import { record } from "../src/api/timelines.js";
import { Debugger } from "../src/debug/debugger.js";
import { Reverser } from "../src/debug/reverse.js";
import { targetOf } from "../src/debug/target.js";
import { createDebugger, load } from "../src/index.js";

const STEPS_BACK = 5;

/** Returns the function that steps back. */
async function startRecording(machine: SimulatedMachine, mode: string): Promise<(() => void) | undefined> {
  if (mode === "free") return undefined;
  if (mode === "debugger") {
    const debug = await createDebugger(machine);
    return () => debug.back();
  }
  const target = await targetOf(machine.device, machine.part, machine.images, machine.runner);
  const { history, timeAt } = record(machine);
  const reverser = new Reverser(target, new Debugger(target), history, timeAt);
  return () => reverser.stepBack();
}

const [elf, mode] = process.argv.slice(2);
const machine = await buildMachine({ program: await load(readFileSync(elf), { fileName: elf }) });
const stepBack = await startRecording(machine, mode);

const usage = process.cpuUsage();
// Each line of input is a turn of so many cycles.
for await (const cycles of createInterface({ input: process.stdin })) {
  const { stop } = machine.run({ cycles: Number(cycles) });
  if (stop !== "limit") throw new Error(`the run ended early, with '${stop}'`);
  console.log(machine.cycles);
}
const { user, system } = process.cpuUsage(usage);

let backMs = 0;
for (let step = 0; stepBack && step < STEPS_BACK; step++) {
  const [startedAt, cycles] = [performance.now(), machine.cycles];
  stepBack();
  backMs = Math.max(backMs, performance.now() - startedAt);
  if (machine.cycles >= cycles) throw new Error("a step back went nowhere");
}
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ runMs: (user + system) / 1000, backMs, megabytes }));
