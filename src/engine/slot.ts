import { type Effect, type Path, pathsOf } from "../isa/effect.js";
import type { Translation } from "../sim/chip.js";
import type { Routine } from "./bytecode.js";
import { needsInterpreter, withoutRareSides } from "./rare-sides.js";

/** Returns and indirect jumps remember this many of their targets. */
const MOST_TARGETS = 24;

/** A piece of compiled code, as the cache sees it. */
export interface Region {
  readonly kind: RegionKind;
  readonly number: number;
  readonly slots: readonly Slot[];
  readonly entries: readonly Slot[];
  /** How many times over its code has been compiled again to take in a neighbour. */
  readonly generation: number;
}

/**
 * A `fast` region is entered at a few places and checks its budget now and then. A `stepping` region is entered
 * anywhere and checks before every instruction: it covers the last cycles before an event and the way back from one.
 */
export type RegionKind = "fast" | "stepping";

/** One instruction that has been decoded, and what running it has taught us. */
export class Slot {
  /** How often the interpreter has run it. */
  runs = 0;
  /** Counts up to the next attempt to compile from here. */
  heat = 0;
  /** How often compiled code has left for it. */
  landings = 0;
  /** Compiled code jumps here from outside, so a region that takes it in must give it an entry. */
  isWanted = false;
  /** The first location from which the interpreter came to it, and whether it has come from another since. */
  source: number | undefined = undefined;
  isJoin = false;
  /** One of its computed addresses has fallen outside plain memory. */
  reachesPorts = false;
  /** It has read a port whose stored value will not do. */
  needsReader = false;
  /** How often compiled code has handed it back. */
  guardFailures = 0;
  takesShortcuts = true;
  readonly targets: number[] = [];
  regions: Region[] = [];
  /** Worked out when first needed, and again if the way that it reaches ports changes. */
  isCompilable: boolean | undefined = undefined;
  private knownPaths: readonly Path[] | undefined = undefined;
  private knownWholePaths: readonly Path[] | undefined = undefined;
  private knownEffect: Effect | undefined = undefined;
  private compilesRareSides = false;

  constructor(
    readonly location: number,
    readonly translation: Translation,
    readonly routine: Routine,
  ) {}

  /** The part of the effect that is compiled. */
  get effect(): Effect {
    this.knownEffect ??= withoutRareSides(this.translation.effect, this.compilesRareSides);
    return this.knownEffect;
  }

  /** Every way through the instruction, as the interpreter numbers them. */
  get wholePaths(): readonly Path[] {
    this.knownWholePaths ??= pathsOf(this.translation.effect);
    return this.knownWholePaths;
  }

  /** The interpreter has taken this way. Returns whether it was left out of `effect`, and is not any more. */
  takeInPath(index: number): boolean {
    if (this.compilesRareSides || this.effect === this.translation.effect) return false;
    const path = this.wholePaths[index];
    if (needsInterpreter(path) || this.paths.some(({ finish }) => finish === path.finish)) return false;
    this.compilesRareSides = true;
    this.knownEffect = undefined;
    this.knownPaths = undefined;
    this.isCompilable = undefined;
    return true;
  }

  get paths(): readonly Path[] {
    this.knownPaths ??= pathsOf(this.effect);
    return this.knownPaths;
  }

  /** Where it can go, as far as is known. */
  successors(): number[] {
    const locations = this.targets.slice();
    for (const { finish } of this.paths) if (finish.next.known !== undefined) locations.push(finish.next.known);
    return locations;
  }

  noteTarget(location: number): void {
    if (this.targets.length < MOST_TARGETS && !this.targets.includes(location)) this.targets.push(location);
  }

  isIn(kind: RegionKind): boolean {
    const { regions } = this;
    for (let index = 0; index < regions.length; index++) if (regions[index].kind === kind) return true;
    return false;
  }
}
