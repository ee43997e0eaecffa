/**
 * The 32,768 Hz crystal on TOSC1 and TOSC2, and ASSR ("Asynchronous Operation of Timer/Counter").
 * Not modelled: EXCLK, the crystal's start-up time, and the three CPU cycles that a flag takes to cross over.
 */
import { type Alarm, NEVER } from "../../../sim/clock.js";
import type { GatedClock } from "../../../sim/gated-clock.js";
import type { Bit } from "../io-registers.js";
import type { SleepMode } from "./power.js";
import { CPU_CLOCK, TimerClock } from "./timer-clock.js";
import type { Wiring } from "./wiring.js";

const FREQUENCY = 32_768;
const EDGES_TO_LATCH = 2;
const CRYSTAL_MODES: readonly SleepMode[] = ["idle", "noiseReduction", "powerSave", "extendedStandby"];
/** On the parts that have a power reduction bit for this timer, power-save keeps the main clock going for it. */
const MAIN_CLOCK_MODES: readonly SleepMode[] = ["idle", "powerSave", "extendedStandby"];

/** The timer's side of a register. */
export interface Destination {
  /** Needed only if the timer counts otherwise while the write is under way. */
  sync?(): void;
  latch(value: number): void;
}

/** Holds a write until the crystal's clock has taken it over. */
export class TemporaryRegister {
  private readonly state;
  private readonly alarm: Alarm;

  constructor(
    { environment, io, onReset }: Wiring,
    private readonly crystal: WatchCrystal,
    private readonly busy: Bit,
    private readonly destination: Destination,
  ) {
    this.state = environment.state.keepFields({ value: 0, dueEdge: 0 });
    this.alarm = environment.clock.alarm(() => this.latch());
    io.claim("status", [busy]);
    crystal.clock.onSwitch(() => this.arm());
    onReset(() => this.arm());
  }

  get isBusy(): boolean {
    return this.busy.isSet;
  }

  get value(): number {
    return this.state.value;
  }

  write(value: number): void {
    this.state.value = value;
    if (!this.crystal.isSelected) {
      this.latch();
      return;
    }
    this.destination.sync?.();
    this.state.dueEdge = this.crystal.clock.now + EDGES_TO_LATCH;
    this.busy.put(true);
    this.arm();
  }

  latch(): void {
    this.destination.sync?.();
    this.busy.put(false);
    this.arm();
    this.destination.latch(this.state.value);
  }

  private arm(): void {
    const { clock } = this.crystal;
    this.alarm.set(this.isBusy && clock.running ? clock.toCpuTime(this.state.dueEdge) : NEVER);
  }
}

export class WatchCrystal {
  readonly clock: TimerClock;
  private readonly select: Bit;
  private readonly mainClock: GatedClock;
  private readonly mainClockModes: readonly SleepMode[];
  private readonly registers: TemporaryRegister[] = [];

  constructor(
    private readonly wiring: Wiring,
    timerNumber: number,
  ) {
    const { io, power, environment } = wiring;
    const reduction = io.findBit(`PRTIM${timerNumber}`);
    this.clock = new TimerClock(environment);
    this.select = io.bit(`AS${timerNumber}`);
    this.mainClockModes = reduction ? MAIN_CLOCK_MODES : ["idle"];
    this.mainClock = power.clock(reduction, this.mainClockModes);

    const choose = () => this.chooseClock();
    const written = (_: number, previous: number) => {
      if (this.isSelected === this.select.isSetIn(previous)) return;
      this.chooseClock();
      this.connectPins();
    };
    io.claim("control", [this.select], { written });
    this.mainClock.onSwitch(choose);
    power.onModeChange(choose);
    wiring.onReset(choose);
  }

  get isSelected(): boolean {
    return this.select.isSet;
  }

  runsIn(mode: SleepMode): boolean {
    return (this.isSelected ? CRYSTAL_MODES : this.mainClockModes).includes(mode);
  }

  /** `name` is that of TCNTn, OCRnx or TCCRnx. */
  temporaryRegister(name: string, destination: Destination): TemporaryRegister {
    const short = name.replace("TCNT", "TCN").replace("TCCR", "TCR");
    const busy = this.wiring.io.bit(`${short}UB`, `${short.replace(/A$/, "")}UB`);
    const register = new TemporaryRegister(this.wiring, this, busy, destination);
    this.registers.push(register);
    return register;
  }

  /** The CPU reads a copy of the count, which stands still with clk_IO and until the crystal's next edge. */
  copyOf(count: () => number): () => number {
    const { environment, ioClock, onReset } = this.wiring;
    const copy = environment.state.keepFields({ count: 0, freshFromEdge: 0 });
    ioClock.onSwitch(() => {
      if (ioClock.running) copy.freshFromEdge = this.clock.now + 1;
      else copy.count = count();
    });
    onReset(() => {
      copy.freshFromEdge = 0;
    });
    return () => (this.isSelected && this.clock.now < copy.freshFromEdge ? copy.count : count());
  }

  /** The crystal takes its two pins from the port. */
  private connectPins(): void {
    for (const pad of [this.wiring.pad("TOSC1"), this.wiring.pad("TOSC2")]) {
      pad?.force(this.isSelected ? "input" : undefined);
      pad?.disableInput(this.isSelected);
    }
  }

  /** Power reduction stops only the main clock. */
  private chooseClock(): void {
    if (this.isSelected) {
      this.clock.select(FREQUENCY, this.runsIn(this.wiring.power.mode ?? "idle"));
      return;
    }
    this.clock.select(CPU_CLOCK, this.mainClock.running);
    for (const register of this.registers) if (register.isBusy) register.latch();
  }
}
