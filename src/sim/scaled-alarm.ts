import { type Alarm, type Clock, NEVER } from "./clock.js";
import type { StateStore } from "./state.js";

/** An alarm on some other scale of time than the CPU's cycles. It is set again whenever the two shift. */
export abstract class ScaledAlarm {
  protected readonly state;
  protected readonly alarm: Alarm;

  constructor(clock: Clock, store: StateStore, action: () => void) {
    const state = store.keepFields({ due: NEVER });
    this.state = state;
    this.alarm = clock.alarm(() => {
      state.due = NEVER;
      action();
    });
  }

  /** On its own scale. */
  get due(): number {
    return this.state.due;
  }

  get isSet(): boolean {
    return this.state.due !== NEVER;
  }

  /** `NEVER` cancels it. */
  abstract set(time: number): void;
}
