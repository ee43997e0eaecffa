/** How compiled code carries out each action, and whether it can carry out an instruction at all. */
import { type Action, CYCLES_SINCE, type Load, SET_MARK, STALL, type Store } from "../isa/effect.js";
import type { Value } from "../isa/value.js";
import type { Processor } from "../sim/chip.js";
import type { Shortcut } from "../sim/space.js";
import { GUARD, needsInterpreter } from "./rare-sides.js";
import type { Slot } from "./slot.js";

export interface Access {
  /** It calls out to the machine, which may read the time and cut the budget. */
  readonly callsOut: boolean;
  /** Its outcome depends on events, so all that are due by its cycle must have fired. */
  readonly isTimed: boolean;
  /** A test at run time may hand the instruction back to the interpreter. */
  readonly isGuarded: boolean;
  readonly shortcut?: Shortcut;
}

const BUILT_IN = [CYCLES_SINCE, SET_MARK, STALL];
const CALL: Access = { callsOut: true, isTimed: false, isGuarded: false };
const PLAIN: Access = { callsOut: false, isTimed: false, isGuarded: false };
const GUARDED: Access = { callsOut: false, isTimed: false, isGuarded: true };

export function classify(action: Action, slot: Slot, processor: Processor): Access {
  if (action.kind === "call" && action.helper.name === GUARD) return GUARDED;
  if (action.kind === "call")
    return BUILT_IN.includes(action.helper.name) || isAlwaysInline(action) ? PLAIN : CALL;
  const space = processor.spaces[action.space.name];
  const address = action.address.known;
  const mayHitCode = action.kind === "store" && space === processor.code;
  const mayHitTrap = address === undefined && space.trapMarks !== undefined;
  if (address === undefined ? space.isAllPlain : space.isPlainOrBanked(address))
    return mayHitCode || mayHitTrap ? GUARDED : PLAIN;
  if (address === undefined) {
    if (!slot.reachesPorts) return GUARDED;
    return { callsOut: action.kind === "store" || slot.needsReader, isTimed: true, isGuarded: true };
  }

  const port = space.portAt(address);
  const shortcut = action.kind === "load" ? port?.quickRead : port?.quickWrite;
  if (shortcut?.isLikely() && slot.takesShortcuts && isOnlyAction(action, slot, processor))
    return { callsOut: false, isTimed: true, isGuarded: true, shortcut };
  return { callsOut: handlerOf(action, address, processor) !== undefined, isTimed: true, isGuarded: false };
}

/**
 * A shortcut may still give up, so nothing may have happened before it but reads that call nothing.
 * Only a read may be followed by anything else: the write that ends a read-modify-write.
 */
function isOnlyAction(action: Action, slot: Slot, processor: Processor): boolean {
  const isHarmless = (other: Action, isLater: boolean) => {
    if (other.kind === "call" || other.address.known === undefined) return false;
    if (other.kind === "store") return isLater && action.kind === "load";
    if (!handlerOf(other, other.address.known, processor)) return true;
    return !isLater && action.kind === "store" && classify(other, slot, processor).shortcut !== undefined;
  };
  return slot.paths.every(({ actions }) =>
    actions.every((other, index) => other === action || isHarmless(other, index > actions.indexOf(action))),
  );
}

/** Just after the interpreter has run it: whether compiled code would have had to hand it back. */
export function hasMissedShortcut(slot: Slot, processor: Processor): boolean {
  for (const action of slot.translation.effect.actions) {
    const address = action.kind === "store" ? action.address.known : undefined;
    if (action.kind !== "store" || address === undefined) continue;
    if (processor.spaces[action.space.name].portAt(address)?.quickWrite?.wasMissed?.()) return true;
  }
  return false;
}

export function handlerOf(action: Load | Store, address: number, processor: Processor) {
  const port = processor.spaces[action.space.name].portAt(address);
  return action.kind === "load" ? port?.read : port?.write;
}

export function hasSideEffect(action: Action, access: Access): boolean {
  return access.callsOut || action.kind === "store" || isAlwaysInline(action);
}

function isAlwaysInline(action: Action): boolean {
  return action.kind === "call" && action.helper.inline?.isGuarded === false;
}

export function isCompilable(slot: Slot, processor: Processor): boolean {
  const isInterpretedAccess = (action: Action) => {
    if (action.kind === "call") return false;
    const address = action.address.known;
    const space = processor.spaces[action.space.name];
    return (
      address !== undefined && (space.portAt(address)?.needsInterpreter || space.trapMarks?.[address] === 1)
    );
  };
  if (
    slot.paths.some(
      (path) => path.finish.idlePeriod > 0 || needsInterpreter(path) || path.actions.some(isInterpretedAccess),
    )
  )
    return false;
  return guardsCanComeFirst(slot, slot.effect, false, processor);
}

/** A guard hands back the whole instruction, so it must be decided before the first side effect. */
function guardsCanComeFirst(slot: Slot, effect: Slot["effect"], acted: boolean, processor: Processor): boolean {
  const lateResults = new Set<Value>();
  let hasActed = acted;
  for (const action of effect.actions) {
    const access = classify(action, slot, processor);
    const tested = action.kind === "call" ? action.argument : action.address;
    if (access.isGuarded && (acted || dependsOn(tested, lateResults))) return false;
    hasActed ||= hasSideEffect(action, access);
    if (hasActed && action.kind !== "store") lateResults.add(action.result);
  }
  const { end } = effect;
  if (end.kind === "finish") return true;
  return [end.whenSet, end.whenClear].every((side) => guardsCanComeFirst(slot, side, hasActed, processor));
}

function dependsOn(value: Value, results: ReadonlySet<Value>): boolean {
  if (results.size === 0) return false;
  const values = new Set([value]);
  for (const one of values) {
    if (results.has(one)) return true;
    if (one.node.kind === "operation") values.add(one.node.left).add(one.node.right);
  }
  return false;
}
