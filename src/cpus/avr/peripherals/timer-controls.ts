/** The TCCRn registers as the timer sees them, which on the crystal's clock is later than the CPU does. */
import { Bit, type Field, fieldValue } from "../io-registers.js";
import { channelSpellings } from "./timer-event.js";
import type { WatchCrystal } from "./watch-crystal.js";
import { WAVEFORMS_8, WAVEFORMS_16, WAVEFORMS_16_OLD, type Waveform } from "./waveforms.js";
import type { Wiring } from "./wiring.js";

export interface Controlled {
  readonly number: number;
  readonly channelLetters: readonly string[];
  readonly crystal: WatchCrystal | undefined;
  sync(): void;
  /** `forcedChannels` has a bit for each FOC that was written as one. */
  reconfigure(forcedChannels: number): void;
}

export class TimerControls {
  /** It is the 16-bit timer of an AT90S part. */
  readonly isOld: boolean;
  readonly isWide: boolean;
  private readonly latched: Uint8Array;
  private readonly waveforms: readonly Waveform[];
  private readonly modeBits: Field;
  private readonly clockBits: Field;
  private readonly outputBits: readonly Field[];

  constructor(timer: Controlled, { io, environment }: Wiring) {
    const { number, channelLetters, crystal } = timer;
    this.isWide = io.findAddress(`TCNT${number}H`) !== undefined;
    this.isOld = this.isWide && io.findBit(`WGM${number}3`) === undefined;
    this.waveforms = this.isOld ? WAVEFORMS_16_OLD : this.isWide ? WAVEFORMS_16 : WAVEFORMS_8;

    const modeBits = this.isOld
      ? [...io.field(`PWM${number}`, 2), io.findBit(`CTC${number}`)]
      : io.field(`WGM${number}`, 4);
    const clockBits = io.field(`CS${number}`, 3);
    const outputBits = channelLetters.map((letter) =>
      [0, 1].map((bit) => io.findBit(...channelSpellings(`COM${number}`, letter).map((name) => name + bit))),
    );
    const forceBits = channelLetters.map((letter) => io.findBit(...channelSpellings(`FOC${number}`, letter)));

    const names = ["", "A", "B", "C"].map((suffix) => `TCCR${number}${suffix}`);
    const addresses = names.map((name) => io.findAddress(name));
    this.latched = environment.state.keepArray(new Uint8Array(names.length));
    const asLatched = (field: Field) =>
      field.map((bit) => bit && new Bit(this.latched, addresses.indexOf(bit.address), bit.mask));
    this.modeBits = asLatched(modeBits);
    this.clockBits = asLatched(clockBits);
    this.outputBits = outputBits.map(asLatched);

    for (const [index, address] of addresses.entries()) {
      if (address === undefined) continue;
      const isHere = (bit: Bit | undefined) => bit?.address === address;
      const strobes = asLatched(forceBits.map((bit) => (isHere(bit) ? bit : undefined)));
      const strobeMask = strobes.reduce((mask, bit) => mask | (bit?.mask ?? 0), 0);
      const latch = (value: number) => {
        // Arduino's digitalWrite writes back the same value each time.
        if (value === this.latched[index] && (value & strobeMask) === 0) return;
        timer.sync();
        this.latched[index] = value;
        timer.reconfigure(fieldValue(strobes));
      };
      const temporary = crystal?.temporaryRegister(names[index], { latch });
      const hooks = { written: temporary ? (value: number) => temporary.write(value) : latch };
      io.claim("control", [...modeBits, ...clockBits, ...outputBits.flat()].filter(isHere), hooks);
      io.claim("strobe", forceBits.filter(isHere), hooks);
    }
  }

  get waveform(): Waveform {
    return this.waveforms[fieldValue(this.modeBits)];
  }

  /** The CS value. */
  get clockSelect(): number {
    return fieldValue(this.clockBits);
  }

  /** The COM value. */
  outputMode(channel: number): number {
    return fieldValue(this.outputBits[channel]);
  }

  reset(): void {
    this.latched.fill(0);
  }
}
