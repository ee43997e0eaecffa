import { type Clock, NEVER } from "./clock.js";
import { ScaledAlarm } from "./scaled-alarm.js";
import type { StateStore } from "./state.js";

/** An alarm in a gated clock's time: it waits while that clock is stopped. */
export class GatedAlarm extends ScaledAlarm {
  constructor(
    private readonly gate: GatedClock,
    clock: Clock,
    store: StateStore,
    action: () => void,
  ) {
    super(clock, store, action);
  }

  set(time: number): void {
    this.state.due = time;
    this.alarm.set(this.gate.running ? this.gate.toCpuTime(time) : NEVER);
  }
}

/** A branch of the CPU's clock that sleep or power reduction can stop. Its time stands still meanwhile. */
export class GatedClock {
  private readonly state;
  private readonly alarms: GatedAlarm[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly store: StateStore,
  ) {
    this.state = store.keepFields({ running: true as boolean, stoppedAt: 0, cyclesLost: 0 });
  }

  get running(): boolean {
    return this.state.running;
  }

  get now(): number {
    return (this.state.running ? this.clock.now : this.state.stoppedAt) - this.state.cyclesLost;
  }

  toCpuTime(time: number): number {
    return time + this.state.cyclesLost;
  }

  alarm(action: () => void): GatedAlarm {
    const alarm = new GatedAlarm(this, this.clock, this.store, action);
    this.alarms.push(alarm);
    return alarm;
  }

  /** Called after it stops and after it starts. */
  onSwitch(listener: () => void): void {
    this.listeners.push(listener);
  }

  setRunning(running: boolean): void {
    const { state, clock } = this;
    if (running === state.running) return;
    state.running = running;
    if (running) state.cyclesLost += clock.now - state.stoppedAt;
    else state.stoppedAt = clock.now;
    for (const alarm of this.alarms) alarm.set(alarm.due);
    for (const listener of this.listeners) listener();
  }
}
