// SPDX-FileCopyrightText: 2026 sk68xx contributors
// SPDX-License-Identifier: MIT
// Boots a CircuitPython image on rp2040js and prints what program.py prints. Opens no socket.
// Started by pico.py, which passes one JSON argument.
import fs from 'fs';
import { createRequire } from 'module';

const options = JSON.parse(process.argv[2]);
const { Simulator, USBCDC, GPIOPinState } = createRequire(options.modules + '/')('rp2040js');
const CYCLE_NS = 8, DRIVE_OFFSET = 0x100000, STOPWATCH_PIN = 22, MODE_0_GAP = 1.5;
const simulator = new Simulator(), mcu = simulator.rp2040, clock = simulator.clock;
const nothing = () => {};
let started = -1, wireNs = 0;

mcu.loadBootrom(new Uint32Array(options.bootrom));
mcu.logger = { debug: nothing, info: nothing, warn: nothing, error: (name, text) => console.error(name, text) };
mcu.flash.set(fs.readFileSync(options.firmware), 0);
mcu.flash.set(fs.readFileSync(options.drive), DRIVE_OFFSET);
const readSio = mcu.sio.readUint32.bind(mcu.sio);
mcu.sio.readUint32 = (offset) => (offset === 8 ? 2 : readSio(offset)); // BOOTSEL is not pressed.

// rp2040js steps PIO from a host timer and ignores delays and dividers, so clock it here.
function clockMachine(pio, machine) {
  let due = 0, live = false;
  const divider = () => (machine.clockDivInt || 65536) + machine.clockDivFrac / 256;
  const schedule = () => alarm.schedule(Math.floor(due) * CYCLE_NS - clock.nanos);
  const checkWait = machine.checkWait.bind(machine);
  machine.checkWait = nothing; // A stalled instruction ends on a tick, not at once.
  const alarm = clock.createAlarm(() => {
    if (!machine.enabled) return void (live = false);
    const before = machine.cycles;
    machine.waiting ? checkWait() : machine.step();
    pio.checkChangedPins();
    const cycles = Math.max(1, machine.cycles - before) * divider();
    if (!machine.waiting) wireNs += cycles * CYCLE_NS;
    due += cycles;
    schedule();
  });
  // It also honours "pull ifempty" only with autopull on. Turn one that must not pull into a nop.
  const execute = machine.executeInstruction.bind(machine);
  machine.executeInstruction = (opcode) => {
    const skip = (opcode & 0xe0df) === 0x80c0 && machine.outputShiftCount < machine.pullThreshold;
    execute(skip ? 0xa042 | (opcode & 0x1f00) : opcode);
  };
  // Nor does it empty the FIFOs when their join bits change, which is how the SDK clears them.
  const write = machine.writeUint32.bind(machine);
  machine.writeUint32 = (offset, value) => {
    const joins = machine.shiftCtrl >>> 30;
    write(offset, value);
    if (joins === machine.shiftCtrl >>> 30) return;
    machine.txFIFO.reset();
    machine.rxFIFO.reset();
    machine.updateDMATx();
  };
  return () => {
    if (!machine.enabled || live) return;
    live = true;
    due = Math.ceil(clock.nanos / CYCLE_NS) + divider();
    schedule();
  };
}
for (const pio of mcu.pio) {
  const wakers = pio.machines.map((machine) => clockMachine(pio, machine));
  const write = pio.writeUint32.bind(pio);
  pio.run = nothing;
  pio.writeUint32 = (offset, value) => {
    write(offset, value);
    if (offset === 0) wakers.forEach((wake) => wake());
    pio.checkChangedPins();
  };
}

const edges = [], levels = options.pins.map(() => 0);
function edge(name, ns, level) {
  const channel = options.pins.indexOf(name);
  if (channel < 0 || started < 0 || levels[channel] === level) return;
  levels[channel] = level;
  edges.push([Math.round(ns - started), level + String.fromCharCode(65 + channel)]);
}
mcu.gpio.forEach((pin, number) => pin.addListener((state) => edge(`GP${number}`, clock.nanos, +(state === GPIOPinState.High))));

// Its SPI takes no time. Give each word its clocks, and the pause that phase 0 adds, with MOSI held.
for (const spi of mcu.spi) {
  const alarm = clock.createAlarm(() => spi.completeTransmit(0));
  spi.onTransmit = (word) => {
    const bit = 1e9 / spi.clockFrequency, bits = spi.dataBits;
    for (let i = 0; i < bits; i++) edge('MOSI', clock.nanos + i * bit, (word >> (bits - 1 - i)) & 1);
    const ns = bit * (bits + ([0, 3].includes(spi.spiMode) ? MODE_0_GAP : 0));
    wireNs += ns;
    alarm.schedule(ns);
  };
}

const laps = [];
let lap = null;
mcu.gpio[STOPWATCH_PIN].addListener((state) => {
  if (state === GPIOPinState.High) lap = [clock.nanos, wireNs];
  else if (lap) laps.push([clock.nanos - lap[0], wireNs - lap[1]]), (lap = null);
});
const nextLap = () => laps.shift().map((ns) => Math.round(ns / 1e3)).join(' ');

function finish(status) {
  if (options.vcd) {
    const wires = options.pins.map((name, i) => `$var wire 1 ${String.fromCharCode(65 + i)} ${name} $end`);
    const low = options.pins.map((_, i) => '0' + String.fromCharCode(65 + i));
    const changes = edges.sort((a, b) => a[0] - b[0]).map(([ns, change]) => `#${ns}\n${change}`);
    const end = `#${Math.round(clock.nanos - started + 1e6)}\n`;
    fs.writeFileSync(options.vcd, ['$timescale 1ns $end', ...wires, '$enddefinitions $end', '#0', ...low].concat(changes, end).join('\n'));
  }
  process.exit(status);
}

let pending = '', failed = false;
const serial = new USBCDC(mcu.usbCtrl), ctrlC = clock.createAlarm(() => serial.sendSerialByte(3));
serial.onSerialData = (bytes) => {
  const lines = (pending + Buffer.from(bytes).toString('latin1')).split('\n');
  pending = lines.pop();
  for (const raw of lines) {
    const line = raw.replace(/\x1b\].*?\x1b\\|\x1b\[[0-9;]*[A-Za-z]|\r/g, '');
    if (started < 0) {
      if (line.includes('program.py output:')) started = clock.nanos;
    } else if (line === 'Code done running.') {
      finish(+failed);
    } else if (/^CTRLC \d+$/.test(line)) {
      ctrlC.schedule(line.slice(6) * 1e3);
    } else if (line) {
      failed ||= line.startsWith('Traceback (most');
      fs.writeSync(1, Buffer.from(line.replaceAll('{lap}', nextLap) + '\n', 'latin1'));
    }
  }
};

mcu.onBreak = () => (console.error('The firmware hit a breakpoint'), finish(3));
mcu.core.PC = 0x10000000;
for (;;) {
  for (let i = 0; i < 200000; i++) {
    if (mcu.core.waiting) clock.tick(Math.min(clock.nanosToNextAlarm || 1e5, 1e6)), (i += 100);
    else clock.tick(mcu.core.executeInstruction() * CYCLE_NS);
  }
  if (started < 0 && clock.nanos > 4e9) console.error('The program did not start'), finish(3);
  if (started >= 0 && clock.nanos - started > options.seconds * 1e9) finish(124);
}
