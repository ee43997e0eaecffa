/** The calls under way, in memory that compiled code can change without calling out. */
import type { HelperName } from "../isa/effect.js";
import { constant, type Value } from "../isa/value.js";

export interface CallFrame {
  readonly caller: CallFrame | undefined;
  /** The address of the call, or of the instruction that was interrupted. */
  readonly site: number;
  readonly returnsTo: number;
  readonly isInterrupt: boolean;
  readonly depth: number;
}

export type CallSite = Omit<CallFrame, "caller" | "depth">;

/** The frames are a ring, because a program may never return from its calls. */
const MOST_FRAMES = 1024;
const DEPTH_MASK = 0x3fffffff;
/** Places in the memory. Two words follow for each frame: where it returns to, and its site with a bit for interrupts. */
const [DEPTH, HEARD_DEPTH, FRAMES] = [0, 1, 2];

const placeOf = (depth: number) => FRAMES + 2 * (depth & (MOST_FRAMES - 1));
const placeOfValue = (depth: Value) =>
  depth
    .and(MOST_FRAMES - 1)
    .shl(1)
    .add(FRAMES);
const siteWordOf = ({ site, isInterrupt }: CallSite) => 2 * site + (isInterrupt ? 1 : 0);

export class ShadowStack {
  constructor(private readonly words: Int32Array) {}

  get depth(): number {
    return this.words[DEPTH];
  }

  set depth(depth: number) {
    this.words[DEPTH] = depth;
  }

  /** Compiled code leaves a return from this depth, or a lesser one, to the interpreter. */
  set heardDepth(depth: number) {
    this.words[HEARD_DEPTH] = Math.min(depth, DEPTH_MASK);
  }

  get top(): CallFrame | undefined {
    return this.frameAt(this.depth);
  }

  returnAt(depth: number): number {
    return this.words[placeOf(depth)];
  }

  isInterruptAt(depth: number): boolean {
    return (this.words[placeOf(depth) + 1] & 1) === 1;
  }

  push(site: CallSite): void {
    const { words } = this;
    const depth = (words[DEPTH] + 1) & DEPTH_MASK;
    const place = placeOf(depth);
    words[DEPTH] = depth;
    words[place] = site.returnsTo;
    words[place + 1] = siteWordOf(site);
  }

  inlinePush(site: CallSite): HelperName["inline"] {
    const { words } = this;
    return {
      isGuarded: false,
      describe(code) {
        const depth = code.get(words, constant(DEPTH)).add(1).and(DEPTH_MASK);
        code.set(words, constant(DEPTH), depth);
        code.set(words, placeOfValue(depth), constant(site.returnsTo));
        code.set(words, placeOfValue(depth).add(1), constant(siteWordOf(site)));
      },
    };
  }

  /** For a return that matches the last call. `targetOf` takes the helper's argument. */
  inlinePop(targetOf: (argument: Value) => Value): HelperName["inline"] {
    const { words } = this;
    return {
      isGuarded: true,
      describe(code, argument) {
        const depth = code.get(words, constant(DEPTH));
        const mismatch = code.get(words, placeOfValue(depth)).xor(targetOf(argument));
        const isHeard = depth
          .sub(1)
          .sub(code.get(words, constant(HEARD_DEPTH)))
          .bit(31);
        code.requireZero(mismatch.or(isHeard));
        code.set(words, constant(DEPTH), depth.sub(1));
      },
    };
  }

  save(): { depth: number; frames: Int32Array } {
    const { depth } = this;
    return { depth, frames: this.words.slice(FRAMES, FRAMES + 2 * Math.min(depth + 1, MOST_FRAMES)) };
  }

  restore({ depth, frames }: ReturnType<ShadowStack["save"]>): void {
    this.depth = depth;
    this.words.set(frames, FRAMES);
  }

  frameAt(depth: number): CallFrame | undefined {
    if (depth === 0 || depth <= this.depth - MOST_FRAMES) return undefined;
    return new Frame(this, depth, this.words[placeOf(depth) + 1] >> 1);
  }
}

/** The profiler asks for one at every call, and V8 is slow to make an object literal that has a getter. */
class Frame implements CallFrame {
  readonly returnsTo: number;
  readonly isInterrupt: boolean;

  constructor(
    private readonly stack: ShadowStack,
    readonly depth: number,
    readonly site: number,
  ) {
    this.returnsTo = stack.returnAt(depth);
    this.isInterrupt = stack.isInterruptAt(depth);
  }

  get caller(): CallFrame | undefined {
    return this.stack.frameAt(this.depth - 1);
  }
}
