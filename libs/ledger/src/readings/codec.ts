import { INTERVAL_MS } from '@porteo/kernel';
import type { Run } from '@porteo/metering';

// The stored form of runs, in version 1 of ReadingsRecorded. Every number is an unsigned LEB128 varint.
//   run    = meter (its place in the event's `meters`), start, flags, revision, count, then each channel's values
//   start  = 5-minute intervals since the start of the run before (or since 1970), zigzag encoded
//   flags  = bits 0-2 the length, 3-4 the kind, 5 has kWh received, 6 has kvarh, 7 values are thousandths
// Values are millionths of a kWh unless bit 7 is set. These two lists are part of the format: only append to them.
const MINUTES = [5, 10, 15, 30, 60];
const KINDS = ['estimated', 'measured', 'substituted'] as const;
const [HAS_RECEIVED, HAS_KVARH, IN_THOUSANDTHS] = [32, 64, 128];
const MAX_VARINT_BYTES = 8;
const CUT_SHORT = 'A stored run of readings is cut short.';

function channelsOf({ microKwh, microKwhReceived, microKvarh }: Run): Float64Array[] {
  return [microKwh, microKwhReceived, microKvarh].filter((channel) => channel !== undefined);
}

/** A place in a buffer of varints. A value may pass 32 bits, so only its low bits are taken with bit operators. */
class Varints {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  write(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes[this.at++] = (value & 127) | 128;
    this.bytes[this.at++] = value;
  }

  writeAll(values: Float64Array, unit: number): void {
    for (let i = 0; i < values.length; i++) this.write(values[i]! / unit);
  }

  read(): number {
    for (let value = 0, weight = 1; this.at < this.bytes.length; weight *= 128) {
      const byte = this.bytes[this.at++]!;
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw new Error(CUT_SHORT);
  }

  readAll(count: number, unit: number): Float64Array {
    if (!(count <= this.bytes.length - this.at)) throw new Error(CUT_SHORT);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.read() * unit;
    return values;
  }
}

function isInThousandths(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isInteger(values[i]! / 1000)) return false;
  return true;
}

export function encodeRuns(runs: readonly Run[]): { meters: string[]; bytes: Uint8Array } {
  const numbers = runs.reduce((count, run) => count + 5 + 3 * run.microKwh.length, 0);
  const out = new Varints(Buffer.allocUnsafe(numbers * MAX_VARINT_BYTES));
  const meters = new Map<string, number>();
  let lastStart = 0;
  for (const run of runs) {
    if (!meters.has(run.meter)) meters.set(run.meter, meters.size);
    const channels = channelsOf(run);
    const unit = channels.every(isInThousandths) ? 1000 : 1;
    const step = run.startMs / INTERVAL_MS - lastStart;
    lastStart += step;
    out.write(meters.get(run.meter)!);
    out.write(step < 0 ? -2 * step - 1 : 2 * step);
    out.write(
      MINUTES.indexOf(run.minutes) |
        (KINDS.indexOf(run.kind) << 3) |
        (run.microKwhReceived ? HAS_RECEIVED : 0) |
        (run.microKvarh ? HAS_KVARH : 0) |
        (unit === 1000 ? IN_THOUSANDTHS : 0),
    );
    out.write(run.revision);
    out.write(run.microKwh.length);
    for (const channel of channels) out.writeAll(channel, unit);
  }
  return { meters: [...meters.keys()], bytes: Buffer.from(out.bytes.subarray(0, out.at)) };
}

export function decodeRuns(meters: readonly string[], bytes: Uint8Array): Run[] {
  const input = new Varints(bytes);
  const runs: Run[] = [];
  for (let start = 0; input.at < bytes.length;) {
    const meter = meters[input.read()];
    const step = input.read();
    start += step % 2 === 0 ? step / 2 : -(step + 1) / 2;
    const [flags, revision, count] = [input.read(), input.read(), input.read()];
    const unit = flags & IN_THOUSANDTHS ? 1000 : 1;
    const [minutes, kind] = [MINUTES[flags & 7], KINDS[(flags >> 3) & 3]];
    if (meter === undefined || !minutes || !kind) throw new Error('A stored run of readings is damaged.');
    runs.push({
      meter,
      startMs: start * INTERVAL_MS,
      minutes,
      kind,
      revision,
      microKwh: input.readAll(count, unit),
      microKwhReceived: flags & HAS_RECEIVED ? input.readAll(count, unit) : undefined,
      microKvarh: flags & HAS_KVARH ? input.readAll(count, unit) : undefined,
    });
  }
  return runs;
}
