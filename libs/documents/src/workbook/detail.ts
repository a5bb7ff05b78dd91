import { HOUR_MS, INTERVAL_MS } from '@porteo/kernel';
import { type LoadFlows, type Period, type Schedule, scheduleOf } from '@porteo/regulation';
import { knownIntervals } from '../files/detail-csv';
import type { MonthReport } from '../report/report';
import { hasManyLoads } from '../report/size';
import { energyName, periodName } from '../spanish/names';
import { type Cell, type Column, column, letterOf, rangeOf, type Sheet, timeCell } from './sheet';

/** A column of watts, and the column of periods by which it is summed. */
export interface Series {
  range: string;
  periodRange: string;
  /** Of the intervals in `period`, or of all. */
  sumW(period?: Period): number;
}

/** The 5-minute detail: a row for each interval, and whole watts as the settlement used them. Many loads are left out. */
export class Detail {
  private readonly columns = [
    column('Inicio del intervalo', 17, 'time'),
    column('Desfase de UTC (horas)', 10),
  ];
  private readonly readers: ((interval: number) => Cell)[] = [];
  private readonly series = new Map<string, Series>();
  private readonly count: number;

  constructor(private readonly report: MonthReport) {
    const { flows, statement, terms } = report;
    this.count = knownIntervals(report);
    const read = (watts: Float64Array) => (interval: number) => watts[interval]!;
    this.addPoint(terms.source.id, scheduleOf(terms, statement.month), {
      deliveredKwh: read(flows.generatedW),
      wheeledKwh: read(flows.wheeledW),
      lossesKwh: read(flows.lossesW),
      sobranteKwh: read(flows.sobranteW),
      requested: read(flows.requestedW),
      undeliverable: read(flows.undeliverableW),
      unreceivable: read(flows.unreceivableW),
      testKwh: read(flows.testW),
      faltanteKwh: read(flows.localFaltanteW),
    });
    if (!hasManyLoads(terms)) for (const load of flows.loads) this.addLoad(load);
  }

  /** `energy` is the statement's field. */
  of(point: string, energy: string): Series | undefined {
    return this.series.get(`${energy} ${point}`);
  }

  sheet(): Sheet {
    return { name: 'Detalle', columns: this.columns, rows: this.rows(), frozenColumns: 2 };
  }

  private addLoad({ load, measuredW, committedW, wheeledW }: LoadFlows): void {
    this.addPoint(load.id, scheduleOf(this.report.terms, this.report.statement.month, load), {
      measuredKwh: (i) => measuredW[i]!,
      wheeledKwh: (i) => wheeledW[i]!,
      faltanteKwh: (i) => committedW[i]! - wheeledW[i]!,
      complementariaKwh: (i) => measuredW[i]! - committedW[i]!,
    });
  }

  private addPoint(
    id: string,
    schedule: Schedule,
    energies: Record<string, (interval: number) => number>,
  ): void {
    const periods = schedule.flatMap(({ period, from, to }) =>
      Array<string>(to - from).fill(periodName(period)),
    );
    const periodRange = this.add(column(`Periodo: ${id}`, 12), (interval) => periods[interval]!);
    for (const [energy, wattsAt] of Object.entries(energies)) {
      const range = this.add(column(`${energyName(energy)} (W): ${id}`, 16, 'whole'), wattsAt);
      const sumW = (period?: Period): number => {
        let total = 0;
        for (const { from, to } of schedule.filter((stretch) => !period || stretch.period === period)) {
          for (let i = from; i < to; i++) total += wattsAt(i);
        }
        return total;
      };
      this.series.set(`${energy} ${id}`, { range, periodRange, sumW });
    }
  }

  private add(added: Column, reader: (interval: number) => Cell): string {
    this.readers.push(reader);
    return rangeOf('Detalle', letterOf(this.columns.push(added) - 1), this.count);
  }

  private *rows(): Generator<Cell[]> {
    const { clock } = this.report.terms;
    for (let interval = 0; interval < this.count; interval++) {
      const startMs = this.report.flows.timeline.span.fromMs + interval * INTERVAL_MS;
      const row: Cell[] = [timeCell(clock.wallMs(startMs)), clock.offsetMs(startMs) / HOUR_MS];
      for (const read of this.readers) row.push(read(interval));
      yield row;
    }
  }
}
