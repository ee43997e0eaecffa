import type { Effect } from "../isa/effect.js";
import type { Processor, Translation } from "../sim/chip.js";
import type { Clock } from "../sim/clock.js";
import { type Routine, RoutineWriter, STEP_SIZE, type Step } from "./bytecode.js";
import type { Slot } from "./slot.js";

type Is<Name extends keyof typeof Step> = (typeof Step)[Name];

/** Runs one instruction at a time. It is the reference that compiled code must match. */
export class Interpreter {
  /** Set, with no time spent, when the instruction starts an idle loop: the cycles that each turn takes. */
  idlePeriod = 0;
  /** Lets the next idle loop take a turn instead. */
  takesIdleTurn = false;
  /** The cycle at which the last instruction began. */
  startedAt = 0;
  /** Which of the slot's paths was taken. */
  pathTaken = 0;
  /** Set when the instruction touched something other than plain memory. */
  touchedPort = false;
  /** Set when it read a port whose stored value would not have done. */
  neededReader = false;
  /** Set when it went back to interrupted code. */
  hasResumed = false;
  private readonly writer: RoutineWriter;
  private readonly frame: Int32Array;
  private readonly routines = new Map<Effect, Routine>();

  constructor(
    processor: Processor,
    private readonly clock: Clock,
  ) {
    this.writer = new RoutineWriter(processor);
    this.frame = processor.frame;
  }

  prepare({ effect, model }: Translation, location: number): Routine {
    const routine = (model && this.routines.get(model)) ?? this.writer.write(effect, location);
    if (model) this.routines.set(model, routine);
    return routine;
  }

  /** Returns the next location. The cases are literals because only those become a jump table. */
  execute(slot: Slot): number {
    const { frame, clock } = this;
    const { routine } = slot;
    this.startedAt = clock.now;
    for (let at = 0; ; at += STEP_SIZE) {
      const to = routine[at + 1];
      const a = routine[at + 2];
      const b = routine[at + 3];
      switch (routine[at]) {
        case 0 satisfies Is<"add">:
          frame[to] = frame[a] + frame[b];
          break;
        case 1 satisfies Is<"sub">:
          frame[to] = frame[a] - frame[b];
          break;
        case 2 satisfies Is<"mul">:
          frame[to] = Math.imul(frame[a], frame[b]);
          break;
        case 3 satisfies Is<"and">:
          frame[to] = frame[a] & frame[b];
          break;
        case 4 satisfies Is<"or">:
          frame[to] = frame[a] | frame[b];
          break;
        case 5 satisfies Is<"xor">:
          frame[to] = frame[a] ^ frame[b];
          break;
        case 6 satisfies Is<"shl">:
          frame[to] = frame[a] << frame[b];
          break;
        case 7 satisfies Is<"shr">:
          frame[to] = frame[a] >> frame[b];
          break;
        case 8 satisfies Is<"eq">:
          frame[to] = frame[a] === frame[b] ? 1 : 0;
          break;
        case 9 satisfies Is<"lt">:
          frame[to] = frame[a] < frame[b] ? 1 : 0;
          break;
        case 10 satisfies Is<"constant">:
          frame[to] = a;
          break;
        case 11 satisfies Is<"copy">:
          frame[to] = frame[a];
          break;
        case 12 satisfies Is<"spend">:
          clock.budget -= a;
          break;
        case 13 satisfies Is<"load">: {
          const space = this.writer.spaces[b];
          if (!space.isPlain(frame[a])) {
            this.touchedPort = true;
            this.neededReader ||= space.portMarks[frame[a]] !== 0;
          }
          frame[to] = space.read(frame[a]);
          break;
        }
        case 14 satisfies Is<"store">: {
          const space = this.writer.spaces[b];
          if (!space.isPlain(frame[a])) this.touchedPort = true;
          space.store(frame[a], frame[to]);
          break;
        }
        case 15 satisfies Is<"call">:
          frame[to] = this.writer.helpers[b](frame[a]) ?? 0;
          break;
        case 16 satisfies Is<"skipIfZero">:
          if (frame[a] === 0) at = to - STEP_SIZE;
          break;
        case 17 satisfies Is<"jump">:
          this.pathTaken = to;
          clock.budget -= b;
          return slot.location + a;
        case 18 satisfies Is<"jumpComputed">:
          slot.noteTarget(frame[a]);
          this.pathTaken = to;
          clock.budget -= b;
          return frame[a];
        case 19 satisfies Is<"resume">:
          this.hasResumed = true;
          this.pathTaken = to;
          clock.budget -= b;
          return frame[a];
        case 20 satisfies Is<"idle">:
          if (this.takesIdleTurn) break;
          this.idlePeriod = a;
          clock.yieldNow();
          return slot.location;
      }
    }
  }
}
