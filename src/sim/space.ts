import type { Value, ValueLike } from "../isa/value.js";
import type { NumberArray } from "./arena.js";
import type { Clock } from "./clock.js";
import type { StateStore } from "./state.js";

/** What a shortcut is written with. The arrays must lie in the arena. */
export interface Inliner {
  get(array: NumberArray, index: number): Value;
  set(array: NumberArray, index: number, value: ValueLike): void;
  /** Leaves the access to the port's function unless the value is zero. It must come before any `set`. */
  requireZero(value: Value): void;
  cyclesSince(mark: number): Value;
  setMark(mark: number): void;
  /** For renewing what the shortcut reads. The function must move no event. */
  callIf(condition: Value, renew: () => void): void;
}

/** Does in compiled code what a port's function does in its usual case, which moves no event. */
export interface Shortcut {
  /** Whether the usual case is to be expected just now. */
  isLikely(): boolean;
  /** Whether the last access through the port's function was one that the shortcut would have given up. */
  wasMissed?(): boolean;
  /** For a read it returns the value, and must be safe to repeat: a write after it may still give up. */
  describe(code: Inliner, written: Value): Value | undefined;
}

/** What answers at an address outside plain memory. Where a function is missing, the stored value serves. */
export interface Port {
  readonly read?: (address: number) => number;
  readonly write?: (value: number, address: number) => void;
  readonly quickRead?: Shortcut;
  readonly quickWrite?: Shortcut;
  /**
   * For how many cycles from now a read will give `lastValue` and change nothing, unless an alarm or the CPU acts.
   * With it, a loop that only polls the port is skipped.
   */
  readonly steadyFor?: (lastValue: number) => number;
  /** A debugger's read, if `read` has side effects. */
  readonly peek?: (address: number) => number;
  /** It looks at the CPU's cells or reports the program counter, which compiled code keeps to itself. */
  readonly needsInterpreter?: boolean;
  /** It is a window on one of the CPU's cells, which instructions with a fixed address reach without it. */
  readonly holdsCell?: boolean;
}

export interface BusAccess {
  readonly kind: "read" | "write";
  /** The processor's name for the space. */
  readonly space: string;
  readonly address: number;
  readonly value: number;
  readonly cycle: number;
}

export type AccessListener = (kind: BusAccess["kind"], address: number, value: number) => void;

/** Sees the accesses to one address, without taking them over. Compiled code leaves those to the interpreter. */
export interface Trap {
  /** It may give a value to be read instead. */
  read?(): number | undefined;
  written?(value: number): void;
}

export interface AddressRange {
  readonly start: number;
  readonly end: number;
}

export interface SpaceShape {
  readonly bits: number;
  /** Addresses run from 0 to this, a power of two. */
  readonly size: number;
  /** Plain memory; the whole space if absent. Ports lie below `start`. */
  readonly plain?: AddressRange;
  /** If given, ports may also lie above `plain`, round these further ranges of plain memory. */
  readonly banks?: readonly AddressRange[];
  /** Answers every address from `plain.end` on. */
  readonly beyond?: Port;
  readonly erased?: number;
}

/** What keeps compiled code from taking the stored value at a computed address. */
export const PortMark = { hasReader: 1, needsInterpreter: 2 } as const;

/** An address space: plain memory, with ports below it. */
export class Space {
  readonly values: NumberArray;
  readonly plainStart: number;
  readonly plainEnd: number;
  /** Non-zero where a write must tell the engine, because an instruction was decoded there. */
  codeMarks: Uint8Array | undefined;
  /** Compiled code does not tell it. */
  listener: AccessListener | undefined = undefined;
  /** Told of writes that no effect describes: by the host, a helper or the entry to an interrupt. */
  onOutsideWrite: ((address: number) => void) | undefined = undefined;
  /** Non-zero where there is a trap; absent while there is none at all. */
  trapMarks: Uint8Array | undefined = undefined;
  /** For compiled code. */
  readonly boundRead = (address: number) => this.read(address);
  readonly boundWrite = (address: number, value: number) => this.store(address, value);
  /** The bits of `PortMark`, by address. */
  readonly portMarks: Uint8Array;
  private romEnd = 0;
  private readonly trapStorage: Uint8Array;
  private readonly traps = new Map<number, Trap[]>();
  private codeWritten: ((address: number) => void) | undefined;
  private readonly ports: (Port | undefined)[];
  private readonly beyond: Port | undefined;
  private readonly banks: readonly AddressRange[] | undefined;

  constructor(
    private readonly clock: Clock,
    state: StateStore,
    { bits, size, plain, banks, beyond, erased = 0 }: SpaceShape,
  ) {
    this.values = clock.arena.allocate<NumberArray>(
      bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Int32Array,
      size,
    );
    if (erased !== 0) this.values.fill(erased);
    this.trapStorage = clock.arena.allocate(Uint8Array, size);
    this.plainStart = plain?.start ?? 0;
    this.plainEnd = plain?.end ?? size;
    this.ports = new Array(banks ? size : this.plainStart).fill(undefined);
    this.banks = banks;
    const storedEnd = banks ? size : this.plainEnd;
    this.beyond = beyond && uniform(beyond);
    this.portMarks = clock.arena.allocate(Uint8Array, size);
    if (beyond) this.portMarks.fill(marksOf(beyond), this.plainEnd);
    state.keep({ save: () => this.values.slice(0, storedEnd), restore: (saved) => this.restore(saved) });
  }

  get isAllPlain(): boolean {
    return this.plainStart === 0 && this.plainEnd === this.values.length;
  }

  isPlain(address: number): boolean {
    return address >= this.plainStart && address < this.plainEnd;
  }

  /** Nothing would hear of a write to these addresses, so it may go straight to `values`. */
  isQuietlyPlain(first: number, last: number): boolean {
    const isHeard = this.onOutsideWrite || this.listener || this.trapMarks || this.codeMarks;
    return !isHeard && first >= this.plainStart && last < this.plainEnd;
  }

  /** Compiled code reaches a bank directly at a fixed address, and like a port at a computed one. */
  isPlainOrBanked(address: number): boolean {
    return (
      this.isPlain(address) ||
      (this.banks?.some(({ start, end }) => address >= start && address < end) ?? false)
    );
  }

  /** Only while the machine is being built: compiled code calls a port's functions directly. */
  connect(address: number, port: Port): void {
    this.ports[address] = uniform(port);
    this.portMarks[address] = marksOf(port);
  }

  /** Writes below `end` are ignored from now on. Only for the code space, while the machine is being built. */
  makeRom(end: number): void {
    this.romEnd = end;
  }

  portAt(address: number): Port | undefined {
    if (address < this.ports.length) return this.ports[address];
    return address < this.plainEnd ? undefined : this.beyond;
  }

  /** Returns the function that removes it. After either, code that is compiled already must be dropped. */
  addTrap(address: number, trap: Trap): () => void {
    const { traps } = this;
    const marks = this.trapStorage;
    this.trapMarks = marks;
    marks[address] = 1;
    traps.set(address, [...(traps.get(address) ?? []), trap]);
    return () => {
      const others = traps.get(address)?.filter((other) => other !== trap) ?? [];
      marks[address] = Number(others.length > 0);
      if (others.length > 0) traps.set(address, others);
      else traps.delete(address);
      if (traps.size === 0) this.trapMarks = undefined;
    };
  }

  watchCode(codeWritten: (address: number) => void): Uint8Array {
    this.codeWritten = codeWritten;
    this.codeMarks = this.clock.arena.allocate(Uint8Array, this.values.length);
    // Compiled code leaves a marked address to the interpreter, so ROM needs no test of its own.
    return this.codeMarks.fill(1, 0, this.romEnd);
  }

  read(address: number): number {
    let value = this.isPlain(address) ? this.values[address] : this.readPort(address);
    if (this.trapMarks?.[address])
      for (const trap of this.traps.get(address) ?? []) value = trap.read?.() ?? value;
    this.listener?.("read", address, value);
    return value;
  }

  write(address: number, value: number): void {
    this.onOutsideWrite?.(address);
    this.store(address, value);
  }

  /** A write that an instruction's effect describes. */
  store(address: number, value: number): void {
    this.listener?.("write", address, value);
    if (this.trapMarks?.[address]) for (const trap of this.traps.get(address) ?? []) trap.written?.(value);
    if (!this.isPlain(address)) {
      this.clock.catchUp();
      const write = this.portAt(address)?.write;
      if (write) {
        write(value, address);
        return;
      }
    }
    if (this.values[address] === value || address < this.romEnd) return;
    this.values[address] = value;
    if (this.codeMarks?.[address]) this.codeWritten?.(address);
  }

  /** Reads without side effects. */
  peek(address: number): number {
    const port = this.portAt(address);
    const peek = port?.peek ?? port?.read;
    return peek ? peek(address) : this.values[address];
  }

  private readPort(address: number): number {
    this.clock.catchUp();
    const read = this.portAt(address)?.read;
    return read ? read(address) : this.values[address];
  }

  private restore(saved: NumberArray): void {
    const marks = this.codeMarks;
    const nextMark = (from: number) => marks?.indexOf(1, from) ?? -1;
    for (let address = nextMark(0); address >= 0 && address < saved.length; address = nextMark(address + 1)) {
      if (saved[address] !== this.values[address]) this.codeWritten?.(address);
    }
    this.values.set(saved);
  }
}

function marksOf({ read, needsInterpreter }: Port): number {
  return (read ? PortMark.hasReader : 0) | (needsInterpreter ? PortMark.needsInterpreter : 0);
}

/** One shape for all ports keeps the look-ups above monomorphic. */
function uniform(port: Port): Port {
  const {
    read,
    write,
    quickRead,
    quickWrite,
    steadyFor,
    peek,
    needsInterpreter = false,
    holdsCell = false,
  } = port;
  return { read, write, quickRead, quickWrite, steadyFor, peek, needsInterpreter, holdsCell };
}
