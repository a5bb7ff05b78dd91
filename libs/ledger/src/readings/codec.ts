import { INTERVAL_MS, type Run } from '@porteo/regulation';

// The stored form of runs, in version 1 of ReadingsRecorded. Every number is an unsigned LEB128 varint.
//   run    = meter (its place in the event's `meters`), start, flags, revision, count, then each channel's values
//   start  = 5-minute intervals since the start of the run before (or since 1970), zigzag encoded
//   flags  = bits 0-2 the length, 3-4 the kind, 5 has kWh received, 6 has kvarh, 7 values are thousandths
// Values are millionths of a kWh unless bit 7 is set. These two lists are part of the format: only append to them.
const MINUTES = [5, 10, 15, 30, 60];
const KINDS = ['estimated', 'measured', 'substituted'] as const;
const [HAS_RECEIVED, HAS_KVARH, IN_THOUSANDTHS] = [32, 64, 128];
const MAX_VARINT_BYTES = 8;

function channelsOf({ microKwh, microKwhReceived, microKvarh }: Run): Float64Array[] {
  return [microKwh, microKwhReceived, microKvarh].filter((channel) => channel !== undefined);
}

export function encodeRuns(runs: readonly Run[]): { meters: string[]; bytes: Uint8Array } {
  const numbers = runs.reduce((count, run) => count + 5 + 3 * run.microKwh.length, 0);
  const bytes = Buffer.allocUnsafe(numbers * MAX_VARINT_BYTES);
  let at = 0;
  const write = (value: number): void => {
    for (; value >= 128; value = Math.floor(value / 128)) bytes[at++] = (value & 127) | 128;
    bytes[at++] = value;
  };

  const meters = new Map<string, number>();
  let lastStart = 0;
  for (const run of runs) {
    if (!meters.has(run.meter)) meters.set(run.meter, meters.size);
    const channels = channelsOf(run);
    const unit = channels.every((channel) => channel.every((value) => Number.isInteger(value / 1000)))
      ? 1000
      : 1;
    const step = run.startMs / INTERVAL_MS - lastStart;
    lastStart += step;
    write(meters.get(run.meter)!);
    write(step < 0 ? -2 * step - 1 : 2 * step);
    write(
      MINUTES.indexOf(run.minutes) |
        (KINDS.indexOf(run.kind) << 3) |
        (run.microKwhReceived ? HAS_RECEIVED : 0) |
        (run.microKvarh ? HAS_KVARH : 0) |
        (unit === 1000 ? IN_THOUSANDTHS : 0),
    );
    write(run.revision);
    write(run.microKwh.length);
    for (const channel of channels) for (let i = 0; i < channel.length; i++) write(channel[i]! / unit);
  }
  return { meters: [...meters.keys()], bytes: Buffer.from(bytes.subarray(0, at)) };
}

export function decodeRuns(meters: readonly string[], bytes: Uint8Array): Run[] {
  let at = 0;
  const read = (): number => {
    for (let value = 0, weight = 1; at < bytes.length; weight *= 128) {
      const byte = bytes[at++]!;
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw new Error('A stored run of readings is cut short.');
  };
  const readChannel = (count: number, unit: number): Float64Array => {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = read() * unit;
    return values;
  };

  const runs: Run[] = [];
  for (let start = 0; at < bytes.length;) {
    const meter = meters[read()]!;
    const step = read();
    start += step % 2 === 0 ? step / 2 : -(step + 1) / 2;
    const [flags, revision, count] = [read(), read(), read()];
    const unit = flags & IN_THOUSANDTHS ? 1000 : 1;
    runs.push({
      meter,
      startMs: start * INTERVAL_MS,
      minutes: MINUTES[flags & 7]!,
      kind: KINDS[(flags >> 3) & 3]!,
      revision,
      microKwh: readChannel(count, unit),
      microKwhReceived: flags & HAS_RECEIVED ? readChannel(count, unit) : undefined,
      microKvarh: flags & HAS_KVARH ? readChannel(count, unit) : undefined,
    });
  }
  return runs;
}
