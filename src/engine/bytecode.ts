/** Flattens an effect into steps of four numbers (operation, destination, two operands) for the interpreter. */
import type { Action, Effect, Finish, HelperName } from "../isa/effect.js";
import type { Cell, Operator, Value } from "../isa/value.js";
import { FRAME_SIZE, type Helper, type Processor } from "../sim/chip.js";
import type { Space } from "../sim/space.js";

export const Step = {
  add: 0,
  sub: 1,
  mul: 2,
  and: 3,
  or: 4,
  xor: 5,
  shl: 6,
  shr: 7,
  eq: 8,
  lt: 9,
  constant: 10,
  copy: 11,
  spend: 12,
  load: 13,
  store: 14,
  call: 15,
  skipIfZero: 16,
  jump: 17,
  jumpComputed: 18,
  resume: 19,
  idle: 20,
} as const satisfies Record<Operator, number> & Record<string, number>;

export const STEP_SIZE = 4;
export type Routine = readonly number[];

/** The frame holds the cells, then the numbers 0 to 255, then temporaries. */
const BYTE_CONSTANTS = 256;
const TEMPORARIES = 512;

/** Where things stand on one path through the effect. */
interface Progress {
  readonly places: Map<Value, number>;
  cycle: number;
}

export class RoutineWriter {
  readonly spaces: readonly Space[];
  readonly helpers: Helper[];
  private readonly spaceNames: readonly string[];
  private readonly helperNames: readonly string[];
  private steps: number[] = [];
  private nextTemporary = TEMPORARIES;
  private finishCount = 0;
  private location = 0;

  constructor(processor: Processor) {
    if (processor.cells.length > BYTE_CONSTANTS) throw new Error("a processor may have at most 256 cells");
    for (let value = 0; value < 256; value++) processor.frame[BYTE_CONSTANTS + value] = value;
    this.spaces = Object.values(processor.spaces);
    this.spaceNames = Object.keys(processor.spaces);
    this.helpers = Object.values(processor.helpers);
    this.helperNames = Object.keys(processor.helpers);
  }

  /** Jumps count from `location`, so the routine can serve elsewhere too. */
  write(effect: Effect, location: number): Routine {
    this.location = location;
    this.steps = [];
    this.nextTemporary = TEMPORARIES;
    this.finishCount = 0;
    this.writeEffect(effect, { places: new Map(), cycle: 0 });
    return this.steps;
  }

  private writeEffect({ actions, end }: Effect, progress: Progress): void {
    for (const action of actions) this.writeAction(action, progress);
    if (end.kind === "finish") {
      this.writeFinish(end, progress);
      return;
    }
    this.append(Step.skipIfZero, 0, this.place(end.condition, progress), 0);
    const skipTarget = this.steps.length - STEP_SIZE + 1;
    const firstFree = this.nextTemporary;
    this.writeEffect(end.whenSet, { ...progress, places: new Map(progress.places) });
    this.nextTemporary = firstFree;
    this.steps[skipTarget] = this.steps.length;
    this.writeEffect(end.whenClear, progress);
  }

  private writeAction(action: Action, progress: Progress): void {
    if (action.cycle > progress.cycle) this.append(Step.spend, 0, action.cycle - progress.cycle, 0);
    progress.cycle = action.cycle;
    if (action.kind === "store") {
      const value = this.place(action.value, progress);
      const address = this.place(action.address, progress);
      this.append(Step.store, value, address, indexOf(this.spaceNames, action.space.name));
      return;
    }
    const result = this.temporary();
    progress.places.set(action.result, result);
    if (action.kind === "load") {
      const address = this.place(action.address, progress);
      this.append(Step.load, result, address, indexOf(this.spaceNames, action.space.name));
    } else {
      const argument = this.place(action.argument, progress);
      this.append(Step.call, result, argument, this.numberOf(action.helper));
    }
  }

  private numberOf({ name, hear }: HelperName): number {
    if (!hear) return indexOf(this.helperNames, name);
    if (!this.helpers.includes(hear)) this.helpers.push(hear);
    return this.helpers.indexOf(hear);
  }

  private writeFinish(finish: Finish, progress: Progress): void {
    if (finish.idlePeriod > 0) this.append(Step.idle, 0, finish.idlePeriod, 0);
    // Every value is worked out from the old cells before any cell changes.
    const safePlace = (value: Value) => {
      const place = this.place(value, progress);
      const isOverwritten = value.node.kind === "cell" && finish.writes.has(value.node.cell);
      return isOverwritten ? this.emit(Step.copy, place, 0) : place;
    };
    const { known } = finish.next;
    const next = known === undefined ? safePlace(finish.next) : known - this.location;
    const moves: [Cell, number][] = [];
    for (const [cell, value] of finish.writes) moves.push([cell, safePlace(value)]);
    const lateArguments = finish.lateCalls.map(({ argument }) => safePlace(argument));
    for (const [cell, place] of moves) this.append(Step.copy, cell.index, place, 0);
    for (const [index, { helper }] of finish.lateCalls.entries())
      this.append(Step.call, this.temporary(), lateArguments[index], indexOf(this.helperNames, helper.name));

    const computedJump = finish.resumes ? Step.resume : Step.jumpComputed;
    // In place of a destination, a jump has the number of its path.
    const jump = known === undefined ? computedJump : Step.jump;
    this.append(jump, this.finishCount++, next, finish.cycles - progress.cycle);
  }

  /** The index in the frame at which `value` stands, after emitting whatever computes it. */
  private place(value: Value, progress: Progress): number {
    const { node } = value;
    if (node.kind === "cell") return node.cell.index;
    if (node.kind === "constant" && node.value >= 0 && node.value < 256) return BYTE_CONSTANTS + node.value;
    let place = progress.places.get(value);
    if (place !== undefined) return place;
    if (node.kind === "result") throw new Error("an effect uses a result from another path");
    place =
      node.kind === "constant"
        ? this.emit(Step.constant, node.value, 0)
        : this.emit(Step[node.operator], this.place(node.left, progress), this.place(node.right, progress));
    progress.places.set(value, place);
    return place;
  }

  private emit(step: number, first: number, second: number): number {
    const destination = this.temporary();
    this.append(step, destination, first, second);
    return destination;
  }

  /** V8 may hold a whole number as a float. One such would turn every routine into floats, which run far slower. */
  private append(step: number, destination: number, first: number, second: number): void {
    this.steps.push(step | 0, destination | 0, first | 0, second | 0);
  }

  private temporary(): number {
    if (this.nextTemporary === FRAME_SIZE)
      throw new Error("an effect is too large for the interpreter's frame");
    return this.nextTemporary++;
  }
}

function indexOf(names: readonly string[], name: string): number {
  const index = names.indexOf(name);
  if (index < 0) throw new Error(`the processor does not supply "${name}"`);
  return index;
}
