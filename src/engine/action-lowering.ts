/** Turns an instruction's loads, stores and calls into statements, with the guards that they need. */
import {
  type Action,
  type Call,
  CYCLES_SINCE,
  type InlineCode,
  type Load,
  SET_MARK,
  STALL,
  type Store,
} from "../isa/effect.js";
import { constant, resultValue, toValue, type Value } from "../isa/value.js";
import type { Processor } from "../sim/chip.js";
import { type Inliner, PortMark, type Shortcut, type Space } from "../sim/space.js";
import { classify, handlerOf, hasSideEffect } from "./access.js";
import type { FlowNode } from "./graph.js";
import { GUARD } from "./rare-sides.js";
import type { Callee, GuardTest } from "./statements.js";
import type { Trail } from "./trail.js";

/** One instruction being lowered along one path. */
export class Visit {
  hasCalledOut = false;
  hasSideEffect = false;
  /** Stalls wait here, so that a guard after one hands the instruction back with no time spent. */
  stalled = constant(0);

  constructor(
    readonly node: FlowNode,
    readonly trail: Trail,
    /** The instruction's own values, in the block's terms. */
    readonly values = new Map<Value, Value>(),
  ) {}

  branch(condition: Value): Visit {
    const other = new Visit(this.node, this.trail.branch(condition), new Map(this.values));
    other.hasCalledOut = this.hasCalledOut;
    other.hasSideEffect = this.hasSideEffect;
    other.stalled = this.stalled;
    return other;
  }

  translate(value: Value): Value {
    const { node } = value;
    if (node.kind === "constant") return value;
    if (node.kind === "cell") return this.trail.get(node.cell);
    let translated = this.values.get(value);
    if (translated) return translated;
    if (node.kind === "result") throw new Error("an effect uses a result from another path");
    translated = this.trail.operate(node.operator, this.translate(node.left), this.translate(node.right));
    this.values.set(value, translated);
    return translated;
  }

  spendStalls(): void {
    if (this.stalled.known !== 0) this.trail.stall(this.stalled);
    this.stalled = constant(0);
  }

  require(test: GuardTest | undefined): void {
    if (!test) return;
    const { trail } = this;
    const body = trail.prepareExit();
    const { location } = this.node.slot;
    trail.statements.push({ kind: "guard", test, location, cycles: trail.cycles, body });
  }
}

export class ActionLowering {
  constructor(private readonly processor: Processor) {}

  lower(actions: readonly Action[], visit: Visit): void {
    let guardedUpTo = 0;
    for (let index = 0; index < actions.length; index++) {
      const action = actions[index];
      const access = classify(action, visit.node.slot, this.processor);
      const guardUpTo = hasSideEffect(action, access) ? actions.length : index + 1;
      // The marks of several accesses share one test, because each way out has to write the flags.
      let marks = constant(0);
      while (guardedUpTo < guardUpTo) marks = marks.or(this.guard(actions[guardedUpTo++], visit));
      if (marks.known !== 0) visit.require({ kind: "zero", value: marks });

      if (action.kind === "call" && action.helper.name === GUARD) continue;
      if (action.kind === "call") this.lowerCall(action, visit);
      else if (access.shortcut) this.takeShortcut(access.shortcut, action, visit);
      else if (access.callsOut || (access.isTimed && visit.hasCalledOut)) this.accessPort(action, visit);
      else this.accessMemory(action, visit);
      if (action.kind === "call" || access.callsOut || access.shortcut) this.noteOutsideAction(action, visit);
      // A call notes its own: one that is inlined may turn out only to test.
      if (action.kind !== "call") visit.hasSideEffect ||= hasSideEffect(action, access);
    }
  }

  /** Only the read of a port that can tell how long it will stay the same may be left out of a loop. */
  private noteOutsideAction(action: Action, visit: Visit): void {
    const { trail } = visit;
    if (action.kind === "call" && action.helper.name === SET_MARK) return;
    if (action.kind === "call" && action.helper.name === STALL && visit.translate(action.argument).known === 0)
      return;
    const address = action.kind === "load" ? action.address.known : undefined;
    const steadyFor =
      action.kind === "load" && address !== undefined && this.spaceOf(action).portAt(address)?.steadyFor;
    if (steadyFor) trail.polls = [...trail.polls, { steadyFor, value: visit.translate(action.result) }];
    else trail.isRepeatable = false;
  }

  /** Tests the address's range, and gives the marks there, which must be zero. */
  private guard(action: Action, visit: Visit): Value {
    const { node, trail } = visit;
    const access = classify(action, node.slot, this.processor);
    let marks = constant(0);
    if (!access.isGuarded || access.shortcut) return marks;
    if (action.kind === "call") return visit.translate(action.argument);
    const space = this.spaceOf(action);
    const address = visit.translate(action.address);

    if (access.callsOut) {
      marks = trail.load(space.portMarks, address).and(PortMark.needsInterpreter);
    } else if (access.isTimed) {
      marks = trail.load(space.portMarks, address);
    } else if (!space.isAllPlain && !space.isPlain(address.known ?? -1)) {
      visit.require(trail.rangeTestFor(space, address));
    }
    if (space.trapMarks) marks = marks.or(trail.load(space.trapMarks, address));
    if (action.kind === "store" && space.codeMarks) marks = marks.or(trail.load(space.codeMarks, address));
    return marks;
  }

  private lowerCall(action: Call, visit: Visit): void {
    const { name, inline } = action.helper;
    const argument = visit.translate(action.argument);
    if (name === STALL) {
      visit.stalled = visit.stalled.add(argument);
      visit.values.set(action.result, constant(0));
    } else if (name === SET_MARK) {
      visit.spendStalls();
      visit.trail.setMark(argument.known ?? 0, action.cycle);
    } else if (name === CYCLES_SINCE) {
      visit.values.set(action.result, this.cyclesSince(argument.known ?? 0, action, visit));
    } else if (inline && !(inline.isGuarded && (visit.hasSideEffect || visit.hasCalledOut))) {
      const code: InlineCode = {
        get: (array, index) => visit.trail.load(array, index),
        set: (array, index, value) => {
          visit.trail.store(array, index, value);
          visit.hasSideEffect = true;
        },
        requireZero: (value) => visit.require({ kind: "zero", value }),
      };
      inline.describe(code, argument);
    } else {
      this.callOut(action, action.helper.hear ?? this.processor.helpers[name], [argument], visit);
    }
  }

  private cyclesSince(mark: number, { cycle }: Action, { trail, stalled }: Visit): Value {
    const markedAt = trail.marked.get(mark);
    if (markedAt !== undefined) return stalled.add(trail.cycles + cycle - markedAt);
    const result = resultValue(32);
    trail.statements.push({ kind: "since", mark, stalled, result, cycles: trail.cycles + cycle });
    return result;
  }

  private takeShortcut(shortcut: Shortcut, action: Load | Store, visit: Visit): void {
    const { trail } = visit;
    const code: Inliner = {
      get: (array, index) => trail.load(array, constant(index)),
      set: (array, index, value) => trail.store(array, constant(index), toValue(value)),
      requireZero: (value) => visit.require(value.known === 0 ? undefined : { kind: "zero", value }),
      cyclesSince: (mark) => this.cyclesSince(mark, action, visit),
      setMark: (mark) => trail.setMark(mark, action.cycle),
      callIf: (condition, callee) =>
        trail.call(
          { kind: "call", callee, values: [constant(0)], cycles: trail.cycles + action.cycle },
          condition,
        ),
    };
    const result = shortcut.describe(
      code,
      action.kind === "store" ? visit.translate(action.value) : constant(0),
    );
    if (action.kind === "load" && result) visit.values.set(action.result, result.low(action.space.bits));
  }

  private accessMemory(action: Load | Store, visit: Visit): void {
    const { values } = this.spaceOf(action);
    const address = visit.translate(action.address);
    if (action.kind === "load")
      visit.values.set(action.result, visit.trail.load(values, address, action.space.bits));
    else visit.trail.store(values, address, visit.translate(action.value));
  }

  private accessPort(action: Load | Store, visit: Visit): void {
    const space = this.spaceOf(action);
    const address = visit.translate(action.address);
    const stored = action.kind === "store" ? [visit.translate(action.value)] : [];
    // An earlier call may have scheduled an event for this very cycle; only the space's own access fires it.
    const fixedAddress = visit.hasCalledOut ? undefined : action.address.known;
    const handler = fixedAddress === undefined ? undefined : handlerOf(action, fixedAddress, this.processor);
    if (handler) this.callOut(action, handler, [...stored, address], visit);
    else
      this.callOut(
        action,
        action.kind === "load" ? space.boundRead : space.boundWrite,
        [address, ...stored],
        visit,
      );
  }

  private callOut(action: Action, callee: Callee, values: Value[], visit: Visit): void {
    const result =
      action.kind === "store" ? undefined : resultValue(action.kind === "load" ? action.space.bits : 32);
    if (result && action.kind !== "store") visit.values.set(action.result, result);
    visit.spendStalls();
    visit.trail.call({ kind: "call", callee, values, result, cycles: visit.trail.cycles + action.cycle });
    visit.hasCalledOut = true;
  }

  private spaceOf(action: Load | Store): Space {
    return this.processor.spaces[action.space.name];
  }
}
