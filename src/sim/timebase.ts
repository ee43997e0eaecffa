import type { Clock } from "./clock.js";
import { ScaledAlarm } from "./scaled-alarm.js";
import type { StateStore } from "./state.js";

const SLACK_TICKS = 1e-4;

/** An alarm in the oscillator's ticks, for what does not follow the CPU's clock: a watchdog, an EEPROM write. */
export class RealTimeAlarm extends ScaledAlarm {
  constructor(
    private readonly timebase: Timebase,
    clock: Clock,
    store: StateStore,
    action: () => void,
  ) {
    super(clock, store, action);
  }

  set(ticks: number): void {
    this.state.due = ticks;
    this.alarm.set(this.timebase.cycleAt(ticks));
  }

  after(seconds: number): void {
    this.set(this.timebase.ticks + this.timebase.ticksNear(seconds));
  }
}

/** How CPU cycles lie in real time. A *tick* is one period of the oscillator, and a cycle takes `divider` of them. */
export class Timebase {
  /** The divider has held since this cycle, which began at this tick. */
  private readonly state;
  private readonly alarms: RealTimeAlarm[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor(
    /** The oscillator's, in Hz. */
    readonly frequency: number,
    private readonly clock: Clock,
    private readonly store: StateStore,
  ) {
    this.state = store.keepFields({ divider: 1, cycle: 0, ticks: 0 });
  }

  get divider(): number {
    return this.state.divider;
  }

  get ticks(): number {
    return this.ticksAt(this.clock.now);
  }

  get seconds(): number {
    return this.ticks / this.frequency;
  }

  ticksAt(cycle: number): number {
    const { state } = this;
    return state.ticks + (cycle - state.cycle) * state.divider;
  }

  secondsAt(cycle: number): number {
    return this.ticksAt(cycle) / this.frequency;
  }

  /** The first cycle that begins at or after a tick. */
  cycleAt(ticks: number): number {
    const { state } = this;
    // A divider that is no whole number makes the quotient inexact, so `ticksAt` has the last word.
    const nearest = state.cycle + Math.round((ticks - state.ticks) / state.divider);
    return this.ticksAt(nearest) < ticks ? nearest + 1 : nearest;
  }

  /** Rounded up, but never by an error of the multiplication: 0.1 s at 16 MHz is 1,600,000 ticks. */
  ticksIn(seconds: number): number {
    const nearest = Math.round(seconds * this.frequency);
    return nearest / this.frequency < seconds ? nearest + 1 : nearest;
  }

  /** For a time that was added up from others: a hair past a tick is that tick. */
  ticksNear(seconds: number): number {
    return Math.max(0, Math.ceil(seconds * this.frequency - SLACK_TICKS));
  }

  alarm(action: () => void): RealTimeAlarm {
    const alarm = new RealTimeAlarm(this, this.clock, this.store, action);
    this.alarms.push(alarm);
    return alarm;
  }

  /** Called after the divider has changed. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  setDivider(divider: number): void {
    if (divider === this.state.divider) return;
    Object.assign(this.state, { ticks: this.ticks, cycle: this.clock.now, divider });
    for (const alarm of this.alarms) alarm.set(alarm.due);
    for (const listener of this.listeners) listener();
  }
}
