import { CYCLES_SINCE, type Path, SET_MARK, STALL } from "../isa/effect.js";
import type { Processor } from "../sim/chip.js";
import type { Clock } from "../sim/clock.js";
import { hasMissedShortcut } from "./access.js";
import { CodeCache, PROBE } from "./code-cache.js";
import { EXIT_BY_CHANCE, EXIT_TO_INTERPRETER, LOCATION_MASK } from "./entry-table.js";
import { Interpreter } from "./interpreter.js";
import { UNKNOWN_FORM } from "./restless-code.js";
import type { RegionKind, Slot } from "./slot.js";
import type { Tuning } from "./tuning.js";

const LARGEST_INTEGER = 0x7fffffff;
/** After so many, an instruction's ports are called instead. */
const MOST_GUARD_FAILURES = 64;
/** Before it is compiled, when changing its mind costs nothing. */
const MOST_EARLY_MISSES = 2;

/** Spends the clock's budget on instructions: compiled where they are hot, interpreted elsewhere. */
export class Engine {
  readonly cache: CodeCache;
  /** Why `run` returned early, if it did. */
  atBreakpoint = false;
  /** The location of restless code that has turned up in a new form. */
  private outdated: number | undefined = undefined;
  /** Instructions interpreted, and exits from compiled code, since the last compilation. */
  private waste = 0;
  /**
   * The interpreter came here from code that is going to be compiled, or to be given an entry. What it runs of other
   * regions on its way to their entries is then no reason for a stepping region.
   */
  private isPassingThrough = false;
  /** The location that the interpreter ran last, if nothing has come between. */
  private previous: number | undefined = undefined;
  private readonly warmRuns: number;
  private readonly interpreter: Interpreter;

  constructor(
    private readonly processor: Processor,
    private readonly clock: Clock,
    private readonly tuning: Tuning,
  ) {
    processor.helpers[UNKNOWN_FORM.name] = (location: number) => {
      this.outdated = location;
      clock.yieldNow();
      return location;
    };
    processor.helpers[CYCLES_SINCE] = (mark: number) =>
      Math.max(-LARGEST_INTEGER - 1, Math.min(clock.now - clock.marks[mark], LARGEST_INTEGER));
    processor.helpers[SET_MARK] = (mark: number) => {
      clock.marks[mark] = clock.now;
    };
    processor.helpers[STALL] = (cycles: number) => {
      clock.budget -= cycles;
    };
    processor.helpers[PROBE.name] = (argument: number) => this.cache.probe?.hear?.(argument);
    this.warmRuns = Math.floor(tuning.hotRuns / tuning.warmShare);
    this.interpreter = new Interpreter(processor, clock);
    this.cache = new CodeCache(processor, clock, this.interpreter, tuning);
  }

  /** If `run` stopped before an idle loop: the cycles that each turn takes. Otherwise zero. */
  get idlePeriod(): number {
    return this.interpreter.idlePeriod;
  }

  /**
   * `ignoreBreakpoint` lets the first instruction run even if it has one. Unless `mustFinish`, the deadline is
   * only a pause, and the last of the budget is not worth spending one instruction at a time.
   */
  run(ignoreBreakpoint: boolean, mustFinish: boolean): void {
    const { clock, processor } = this;
    const { fast, stepping, runtime } = this.cache;
    this.atBreakpoint = false;
    this.interpreter.idlePeriod = 0;
    this.isPassingThrough = false;
    this.previous = undefined;
    let location = processor.location;
    if (ignoreBreakpoint && clock.budget > 0) location = this.execute(location);

    while (clock.budget > 0) {
      if (!fast.admits(location, clock.budget)) {
        if (fast.codes[location] !== 0) {
          if (!mustFinish) break;
          this.isPassingThrough = false;
        }
        if (!stepping.admits(location, clock.budget)) {
          location = this.interpret(location);
          continue;
        }
      }
      const exit = runtime.run(location, mustFinish);
      location = exit & LOCATION_MASK;
      this.isPassingThrough = exit < EXIT_BY_CHANCE;
      this.previous = undefined;
      if (exit >= EXIT_TO_INTERPRETER) location = this.takeBack(location);
      else if (exit < EXIT_BY_CHANCE && fast.codes[location] === 0) this.noteLanding(location);
    }
    processor.location = location;
    if (this.outdated !== undefined) this.cache.forget(this.outdated);
    this.outdated = undefined;
  }

  /** Takes back the time of an instruction that has been abandoned. */
  abandon(): void {
    this.clock.skipTo(this.interpreter.startedAt);
  }

  /** Interprets one instruction, unless `run` would stop before it. Returns what it did. */
  step(ignoreBreakpoint: boolean, takesIdleTurn: boolean): { slot: Slot; path: Path } | undefined {
    const { processor, interpreter } = this;
    const { location } = processor;
    interpreter.idlePeriod = 0;
    this.atBreakpoint = !ignoreBreakpoint && this.cache.breakpoints[location] !== 0;
    if (this.atBreakpoint) return undefined;

    const slot = this.cache.plainSlotAt(location);
    interpreter.takesIdleTurn = takesIdleTurn;
    try {
      processor.location = interpreter.execute(slot);
    } finally {
      interpreter.takesIdleTurn = false;
    }
    return interpreter.idlePeriod === 0 ? { slot, path: slot.wholePaths[interpreter.pathTaken] } : undefined;
  }

  private takeBack(location: number): number {
    const slot = this.cache.slotAt(location);
    const next = this.interpret(location);
    if (!this.atBreakpoint && this.idlePeriod === 0 && slot.takeInPath(this.interpreter.pathTaken))
      this.cache.dropRegionsOf(slot);
    if (this.interpreter.touchedPort && ++slot.guardFailures === MOST_GUARD_FAILURES) this.endShortcuts(slot);
    return next;
  }

  private endShortcuts(slot: Slot): void {
    slot.takesShortcuts = false;
    slot.isCompilable = undefined;
    this.cache.dropRegionsOf(slot);
  }

  private notePortAccess(slot: Slot): void {
    const { neededReader } = this.interpreter;
    if (!slot.reachesPorts || (neededReader && !slot.needsReader)) {
      slot.reachesPorts = true;
      slot.needsReader = neededReader;
      slot.isCompilable = undefined;
      this.cache.dropRegionsOf(slot);
    }
    const isOpen = slot.takesShortcuts && slot.regions.length === 0;
    if (isOpen && hasMissedShortcut(slot, this.processor) && ++slot.guardFailures >= MOST_EARLY_MISSES)
      this.endShortcuts(slot);
  }

  private interpret(location: number): number {
    if (this.cache.breakpoints[location] === 0) return this.execute(location);
    this.atBreakpoint = true;
    this.clock.yieldNow();
    return location;
  }

  private execute(location: number): number {
    const { interpreter, cache } = this;
    this.processor.location = location;
    const slot = cache.slotAt(location);
    interpreter.touchedPort = false;
    interpreter.neededReader = false;
    interpreter.hasResumed = false;
    const next = interpreter.execute(slot);
    slot.runs++;
    slot.source ??= this.previous;
    if (this.previous !== undefined && this.previous !== slot.source) slot.isJoin = true;
    this.previous = interpreter.hasResumed ? undefined : location;
    if (interpreter.touchedPort) this.notePortAccess(slot);
    this.waste++;
    const isCompiled = slot.isIn("fast");
    if (!isCompiled) this.isPassingThrough = slot.isCompilable !== false;
    else if (this.isPassingThrough) return next;

    if (slot.heat === this.warmRuns) cache.noteWarm(slot);
    // It may have overwritten itself.
    if (++slot.heat >= this.tuning.hotRuns && this.hasWastedEnough && cache.decodedAt(location) === slot)
      this.compileFrom(slot, isCompiled ? "stepping" : "fast");
    return next;
  }

  /** Compiled code that keeps leaving for the middle of other code earns an entry there. */
  private noteLanding(location: number): void {
    const slot = this.cache.decodedAt(location);
    this.waste++;
    if (slot?.landings === this.warmRuns) this.cache.noteWarm(slot);
    if (slot && ++slot.landings >= this.tuning.hotRuns && this.hasWastedEnough) this.compileFrom(slot, "fast");
  }

  private get hasWastedEnough(): boolean {
    return this.waste >= this.tuning.hotRuns * this.tuning.patience;
  }

  private compileFrom(slot: Slot, kind: RegionKind): void {
    slot.heat = 0;
    slot.landings = 0;
    if (this.cache.compileFrom(slot, kind)) this.waste = 0;
  }
}
