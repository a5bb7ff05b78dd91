import { once } from 'node:events';
import {
  type MeterFile,
  parseMeterOptions,
  readMeterFile,
  type StandingReading,
  standingReadings,
} from '@porteo/importers';
import { Decimal, kwhText, MINUTE_MS } from '@porteo/kernel';
import { microText } from '@porteo/metering';
import { type Heading, heading, inLanguage, say } from '../terminal/language';

const HEADER = 'meter,start,minutes,kwh,kwh_received,kvarh,estimated\n';
const WRITE_CHARACTERS = 65_536;

/** Prints the readings that stand to standard output, and how the file was read to standard error. */
export async function readings(path: string, flags: unknown): Promise<void> {
  const file = await readMeterFile(path, parseMeterOptions(flags));
  const summaries = new Map(file.readings.meters.map((meter) => [meter, new Summary(meter, file)]));
  let text = HEADER;
  for (const reading of oldestFirst(file)) {
    summaries.get(reading.meter)!.add(reading);
    text += rowOf(reading, file);
    if (text.length < WRITE_CHARACTERS) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
  const { understood, assumed } = inLanguage(file.account);
  const section = (title: Heading, lines: string[]): string =>
    lines.length === 0 ? '' : `${heading(title)}\n${lines.map((line) => `  ${line}\n`).join('')}`;
  const read = [...summaries.values()].map((summary) => summary.text());
  process.stderr.write(
    section('understood', understood) + section('assumed', assumed) + section('read', read),
  );
}

/** Every meter's readings in one order of time. */
function* oldestFirst({ readings: book }: MeterFile): Generator<StandingReading> {
  const meters = book.meters.sort().map((meter) => standingReadings(book, meter));
  const heads = meters.map((rest) => rest.next().value);
  for (;;) {
    const startMs = heads.reduce((least, head) => Math.min(least, head?.startMs ?? Infinity), Infinity);
    if (startMs === Infinity) return;
    for (const [at, head] of heads.entries()) {
      if (head?.startMs !== startMs) continue;
      yield head;
      heads[at] = meters[at]!.next().value;
    }
  }
}

function rowOf(reading: StandingReading, { timeText }: MeterFile): string {
  const { meter, startMs, minutes, kind, microKwh, microKwhReceived, microKvarh } = reading;
  const values = [microKwh, microKwhReceived, microKvarh].map((micro) =>
    micro >= 0 ? microText(micro) : '',
  );
  return `${textCell(meter)},${timeText(meter, startMs)},${minutes},${values.join(',')},${kind === 'estimated'}\n`;
}

/** A name stays text in a spreadsheet, even one that begins like a formula. */
function textCell(name: string): string {
  const text = /^[=+\-@]/.test(name) ? `'${name}` : name;
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

class Summary {
  private count = 0;
  private estimated = 0;
  private microKwh = 0n;
  private readonly lengths = new Set<number>();
  private fromMs = NaN;
  private toMs = NaN;
  private gaps = 0;
  private firstGapMs = NaN;

  constructor(
    private readonly meter: string,
    private readonly file: MeterFile,
  ) {}

  add({ startMs, minutes, kind, microKwh }: StandingReading): void {
    if (this.count++ === 0) this.fromMs = startMs;
    else if (startMs > this.toMs && this.gaps++ === 0) this.firstGapMs = this.toMs;
    if (kind === 'estimated') this.estimated++;
    this.toMs = startMs + minutes * MINUTE_MS;
    this.microKwh += BigInt(microKwh);
    this.lengths.add(minutes);
  }

  text(): string {
    const time = (instantMs: number): string => this.file.timeText(this.meter, instantMs);
    return [
      say('read-lengths', { meter: this.meter, count: this.count, minutes: [...this.lengths] }),
      say('read-span', { from: time(this.fromMs), to: time(this.toMs) }),
      `${kwhText(new Decimal(String(this.microKwh)).div(1e6))} kWh`,
      ...(this.estimated > 0 ? [say('read-estimated', { count: this.estimated })] : []),
      this.gaps > 0
        ? say('read-gaps', { count: this.gaps, first: time(this.firstGapMs) })
        : say('read-no-gaps'),
    ].join(', ');
  }
}
