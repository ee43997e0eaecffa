/** Random programs made of just what the compiler takes short cuts with, against the interpreter. */
import { expect, it } from "vitest";
import { DEFAULT_TUNING, INTERPRET_ONLY } from "../../src/engine/tuning.js";
import { createDebugger } from "../../src/index.js";
import { avr, record } from "../support/machines.js";
import { Random, range, seeds } from "../support/random.js";

/** `L` is the top of the loop, and `N` any byte. Some only look as if they could be skipped. */
const LOOPS = [
  "ldi r18, N;; L: dec r18;; brne L",
  "ldi r18, N;; L: inc r18;; nop;; brne L",
  "ldi r18, N;; L: subi r18, 1;; brcc L",
  "ldi r18, N;; L: dec r18;; brpl L",
  "ldi r18, N;; L: dec r18;; cpi r18, N;; brne L",
  "ldi r18, N;; L: subi r18, 3;; brne L",
  "ldi r24, N;; ldi r25, N & 3;; inc r25;; L: sbiw r24, 1;; brne L",
  "ldi r24, N;; ldi r25, N | 0xfc;; L: adiw r24, 1;; brne L",
  "ldi r18, N;; ldi r19, 2;; ldi r20, 0;; L: subi r18, 1;; sbci r19, 0;; sbci r20, 0;; brne L",
  "ldi r18, N;; ldi r19, 3;; L: dec r18;; brne L;; dec r19;; brne L",
  "ldi r18, N;; L: inc r2;; dec r18;; brne L",
  "ldi r18, N;; L: add r2, r18;; dec r18;; brne L",
  "ldi r18, N;; L: inc r2;; mov r3, r2;; sts 0x104, r2;; dec r18;; brne L",
  "L: lds r18, 0x101;; dec r18;; sts 0x101, r18;; brne L",
  "clr r18;; sts 0x100, r18;; L: lds r18, 0x100;; tst r18;; breq L",
  "clr r18;; st Z, r18;; L: inc r4;; ld r18, Z;; tst r18;; breq L",
  "sbi TIFR0, TOV0;; L: sbis TIFR0, TOV0;; rjmp L",
  "sbi TIFR0, OCF0A;; L: inc r5;; in r18, TIFR0;; andi r18, 2;; breq L",
  "L: sbis PIND, 2;; rjmp L",
  "sbi PORTB, 0;; L: sbis PINB, 0;; rjmp L;; cbi PORTB, 0",
  "L: in r18, TCNT0;; andi r18, 0xf0;; brne L",
  "ldi r18, N & 15;; L: out PORTB, r18;; in r19, PINB;; add r6, r19;; out PINB, r6;; in r19, PINB;; add r7, r19;; dec r18;; brpl L",
  "put DDRB, N;; sbi PINB, 1;; in r19, PINB;; eor r7, r19",
  "put DDRB, 0x2f;; put SPCR, 0x50 | N & 1;; out SPDR, r6;; L: in r19, SPSR;; sbrs r19, SPIF;; rjmp L;; in r19, SPDR;; put SPCR, 0",
  "put PCMSK0, N & N & 0xfe",
  "ldi XH, 0;; ldi XL, PORTB + 0x20;; ldi r18, N & 15;; L: ld r19, X;; eor r19, r18;; st X, r19;; ld r19, X;; add r6, r19;; dec r18;; brpl L",
  // Late in the run, the pointer moves from a register that only holds its value to a count.
  "ldi XH, 0;; ldi XL, GPIOR0 + 0x20;; inc r29;; sbrc r29, 5;; ldi XL, TCNT0 + 0x20;; ld r19, X;; add r7, r19",
  "put DDRB, 0x2f;; put UCSR0B, 8;; put UDR0, N;; put UCSR0A, 0x40;; ldi XH, 0;; ldi XL, UCSR0A;; L: inc r4;; ld r19, X;; sbrs r19, TXC0;; rjmp L",
  "put ADCSRA, 0xc1;; ldi XH, 0;; ldi XL, ADCSRA;; L: inc r4;; ld r19, X;; sbrc r19, ADSC;; rjmp L",
  "rcall shared;; rcall shared",
  "ldi r18, N;; L: lsr r11;; ror r12;; brcc PC+4;; ldi r19, N;; eor r11, r19;; adc r12, r18;; dec r18;; brne L",
  "ldi r18, N;; L: sbrc r18, 0;; rjmp PC+3;; sub r13, r18;; rjmp PC+2;; ror r13;; sbrs r18, 1;; com r14;; subi r18, 1;; brcc L",
];

const READ_TIMERS =
  "in r19, TCNT0;; add r15, r19;; lds r19, TCNT1L;; add r20, r19;; lds r19, TCNT1H;; add r21, r19;; " +
  "in r19, TIFR0;; add r22, r19;; in r19, TIFR1;; add r23, r19;; in r19, PINB;; add r25, r19";
/** Each changes a timer between reads that compiled code makes by itself. */
const TIMER_CHANGES = [
  "put TCCR1A, N & 0xc3;; put TCCR1B, N & 0x1a",
  "put TCCR1B, 1;; put OCR1AH, N & 1;; put OCR1AL, N",
  "put TCNT1H, N & 1;; put TCNT1L, N",
  "put TCNT0, N",
  "put TCCR0A, N & 3;; put OCR0B, N",
  "put TIFR0, N;; put TIFR1, N",
  "put GTCCR, 1",
  "put PRR, 0x28;; nop;; put PRR, 0",
  "put TCCR0B, 7;; put DDRD, 0x10;; sbi PIND, 4",
  "put TCCR0B, 2",
].map((change) => `${change};; ldi r18, N & 15;; L: ${READ_TIMERS};; dec r18;; brpl L`);

function programOf(random: Random, pieces: string[]) {
  const loops = range(6).map((index) =>
    random
      .pick(pieces)
      .replace(/\bL\b/g, `loop${index}`)
      .replace(/\bN\b/g, () => String(random.below(256))),
  );
  return `jmp start;; .org PCI0addr;; jmp tick;; .org OVF2addr;; jmp tick
    start: put TCCR1B, 1;; put TCCR0B, ${random.between(1, 2)};; put OCR0A, ${random.below(256)};; put TCCR2B, ${random.between(1, 3)}
    put TIMSK2, 1;; put PCICR, 1;; put DDRB, 0x0f;; ldi ZL, 0;; ldi ZH, 1;; sei
    again: ${loops.join("\n")};; rjmp again
    shared: inc r8;; ret
    tick: in r9, SREG;; add r10, r9;; add r10, r18;; add r10, r24;; ldi r17, 1;; sts 0x100, r17;; out SREG, r9;; reti`;
}

it.each(seeds(8))("loops that count, poll and drive ports run as in the interpreter (%i)", (seed) =>
  compareEngines(seed, LOOPS),
);

it.each(seeds(6))("timers read as in the interpreter (%i)", (seed) => compareEngines(seed, TIMER_CHANGES));

async function compareEngines(seed: number, pieces: string[]) {
  const random = new Random(seed);
  const source = programOf(random, pieces);
  const tuning = {
    ...DEFAULT_TUNING,
    patience: 1,
    hotRuns: random.pick([2, 20]),
    horizon: random.pick([4, 64]),
  };
  const machines = [await avr(source, { tuning: INTERPRET_ONLY }), await avr(source, { tuning })];
  const edges = [[], []];
  for (const round of range(60)) {
    const cycles = random.pick([1, 7, 300, 3000]) + random.below(50);
    const level = random.pick(["high", "high", "low"] as const);
    const delay = random.below(cycles);
    const [expected, actual] = machines.map((machine, index) => {
      if (round === 40) edges[index] = record(machine, "PB1");
      machine.at(machine.cycles + delay, () => machine.pin("PD2").drive(level));
      machine.run({ cycles });
      return [machine.cycles, machine.pc, machine.registers(), machine.read("data", 0x20, 0xe8), edges[index]];
    });
    expect(actual, `round ${round}`).toEqual(expected);
  }
  expect(machines[1].simulation.engine.cache.regionsCompiled).toBeGreaterThan(0);
}

it("follows calls and interrupts in compiled code", async () => {
  const machine = await avr(
    `jmp start;; .org OVF0addr;; vector: jmp tick
    start: put TCCR0B, 1;; put TIMSK0, 1;; sei
    main: rcall outer;; rjmp main
    outer: rcall inner;; ret
    inner: inc r2;; ret
    tick: rcall leaf;; reti
    leaf: inc r3;; ret`,
    { tuning: { ...DEFAULT_TUNING, patience: 1, hotRuns: 2 } },
  );
  const debug = await createDebugger(machine);
  const frames = () =>
    debug
      .callStack()
      .map(({ label, wasInterrupted }) => label.replace(/\+\d+/, "") + (wasInterrupted ? "!" : ""));
  const seen = new Set();
  for (const round of range(2000)) {
    machine.run({ cycles: 300 + (round % 97) });
    seen.add(frames().join(" "));
  }
  const foreground = ["main", "outer main", "inner outer main"];
  const interrupted = foreground.map((stack) => stack.replace(/^\w+/, "$&!"));
  const inHandler = interrupted.flatMap((stack) => [`vector ${stack}`, `tick ${stack}`, `leaf tick ${stack}`]);
  expect([...seen].sort()).toEqual([...foreground, ...inHandler].sort());
  expect(machine.simulation.engine.cache.regionsCompiled).toBeGreaterThan(0);
});

it("counts a 32-bit delay to the cycle", async () => {
  const machine = await avr(
    "ser r18;; ser r19;; ser r20;; ldi r21, 0x1f;; l: subi r18, 1;; sbci r19, 0;; sbci r20, 0;; sbci r21, 0;; brne l;; end: nop",
  );
  machine.run({ until: "end" });
  // Six cycles a turn, but the last branch is not taken.
  expect(machine.cycles).toBe(4 + 6 * 0x1fffffff - 1);
});
