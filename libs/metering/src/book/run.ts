import { MINUTE_MS } from '@porteo/kernel';

/** In rising order: whatever the revisions, a later kind stands over an earlier one. */
export const READING_KINDS = ['estimated', 'measured', 'substituted'] as const;
export type ReadingKind = (typeof READING_KINDS)[number];

/** One reading. Energies are whole millionths of a kWh or kvarh, as the meter gave them; NaN is "not given". */
export interface Reading {
  meter: string;
  startMs: number;
  minutes: number;
  kind: ReadingKind;
  revision: number;
  microKwh: number;
  microKwhReceived: number;
  microKvarh: number;
}

/** Consecutive readings of one meter that differ only in their values. */
export interface Run {
  meter: string;
  startMs: number;
  minutes: number;
  kind: ReadingKind;
  revision: number;
  microKwh: Float64Array;
  microKwhReceived?: Float64Array;
  microKvarh?: Float64Array;
}

export function endOf(run: Run): number {
  return run.startMs + run.microKwh.length * run.minutes * MINUTE_MS;
}

/** The readings of `run` from index `from` up to `to`. They share its memory. */
export function sliceRun(run: Run, from: number, to: number): Run {
  return {
    ...run,
    startMs: run.startMs + from * run.minutes * MINUTE_MS,
    microKwh: run.microKwh.subarray(from, to),
    microKwhReceived: run.microKwhReceived?.subarray(from, to),
    microKvarh: run.microKvarh?.subarray(from, to),
  };
}

interface OpenRun {
  first: Reading;
  nextMs: number;
  kwh: number[];
  received: number[];
  kvarh: number[];
}

const MAX_RUN_READINGS = 32_768;

/** Gathers readings into runs. Meters may be interleaved; a meter's readings join while each follows the last. */
export class RunBuilder {
  private readonly open = new Map<string, OpenRun>();
  private readonly runs: Run[] = [];
  private recent: OpenRun | undefined = undefined;

  /** `reading` is copied, so a caller may reuse the object. */
  add(reading: Reading): void {
    let run = this.recent?.first.meter === reading.meter ? this.recent : this.open.get(reading.meter);
    if (!run || !continues(run, reading)) {
      if (run) this.runs.push(seal(run));
      run = { first: { ...reading }, nextMs: reading.startMs, kwh: [], received: [], kvarh: [] };
      this.open.set(reading.meter, run);
    }
    this.recent = run;
    run.nextMs += reading.minutes * MINUTE_MS;
    run.kwh.push(reading.microKwh);
    if (!Number.isNaN(reading.microKwhReceived)) run.received.push(reading.microKwhReceived);
    if (!Number.isNaN(reading.microKvarh)) run.kvarh.push(reading.microKvarh);
  }

  finish(): Run[] {
    const runs = this.runs.splice(0).concat([...this.open.values()].map(seal));
    this.open.clear();
    this.recent = undefined;
    return runs;
  }
}

function continues({ first, nextMs, kwh }: OpenRun, reading: Reading): boolean {
  return (
    reading.startMs === nextMs &&
    reading.minutes === first.minutes &&
    reading.kind === first.kind &&
    reading.revision === first.revision &&
    Number.isNaN(reading.microKwhReceived) === Number.isNaN(first.microKwhReceived) &&
    Number.isNaN(reading.microKvarh) === Number.isNaN(first.microKvarh) &&
    kwh.length < MAX_RUN_READINGS
  );
}

function seal({ first, kwh, received, kvarh }: OpenRun): Run {
  const { meter, startMs, minutes, kind, revision } = first;
  const microKwh = new Float64Array(kwh);
  const microKwhReceived = received.length > 0 ? new Float64Array(received) : undefined;
  const microKvarh = kvarh.length > 0 ? new Float64Array(kvarh) : undefined;
  return { meter, startMs, minutes, kind, revision, microKwh, microKwhReceived, microKvarh };
}
