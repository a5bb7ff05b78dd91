import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Clock, MINUTE_MS, type Span, without } from '@porteo/kernel';
import {
  AUTHOR_FOR_SOCIOS,
  foreignTimesOf,
  jsonOfReading,
  Ledger,
  overlaps,
  type ReadingsEvent,
  readingsOnFile,
  type Recorded,
  runsOf,
} from '@porteo/ledger';
import { endOf, microText, type Run, sliceRun } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { MonthPath, TextField, WholeField } from '../http/validation';
import { noSuchMeter, sociosMeter, storedMeter } from './named-meter';
import { type ReadingsHistory, readingsHistory, type StoredReadings, storedReadings } from './schemas';

const PAGE_READINGS = 20_000;
const PAGE_CHANGES = 1000;

class MeterQuery {
  @TextField({ description: "The meter's id." })
  meter!: string;
}

class HistoryQuery {
  @TextField({ optional: true, description: "Only this meter's changes." })
  meter?: string;

  @WholeField(0, 1e12, { optional: true, description: 'The last `sequence` that you have.' })
  after?: number;
}

type HiddenOf = (meter: string) => readonly Span[];
type Change = ReadingsHistory['changes'][number];

@ApiTags('Readings')
@Controller('v1/contracts/:id/months/:month/readings')
export class StoredReadingsController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read', { socios: true })
  @Does("A meter's readings that stand in a month, with who stored each and when")
  @Returns(
    "Oldest first, as the meter gave them: before any `meterFactor`. A socio's key gets those from the time in which the meter measured a load of its own.",
    storedReadings,
  )
  async standing(
    @Param() { id, month }: MonthPath,
    @Query() query: MeterQuery,
    @Key() caller: Caller,
  ): Promise<StoredReadings> {
    const { contract } = await this.ledger.contracts.get(id);
    const own = caller.socios && sociosMeter(contract, caller.socios, month, query.meter);
    const { meter, clock, isNamed } = await storedMeter(
      this.ledger,
      contract,
      month,
      own?.meter ?? query.meter,
    );
    const hidden = [...(await this.hiddenFrom(caller, contract))(meter), ...(own?.hidden ?? [])];
    const found = (await readingsOnFile(this.ledger.readings, contract, month, meter)).filter(
      ({ startMs }) => !overlaps(hidden, { fromMs: startMs, toMs: startMs + 1 }),
    );
    if (found.length === 0 && !isNamed) throw noSuchMeter(contract, meter);
    return {
      readings: found.map(({ at, by, ...reading }) => ({
        ...jsonOfReading(reading, clock),
        kind: reading.kind,
        at,
        by: own ? AUTHOR_FOR_SOCIOS : by,
      })),
    };
  }

  @Get('history')
  @Allow('read')
  @Does("Every change to a month's readings, with the values that no longer stand")
  @Returns('Oldest first.', readingsHistory)
  async history(
    @Param() { id, month }: MonthPath,
    @Query() { meter: name, after }: HistoryQuery,
    @Key() caller: Caller,
  ): Promise<ReadingsHistory> {
    const { contract } = await this.ledger.contracts.get(id);
    const meter = name && (await storedMeter(this.ledger, contract, month, name)).meter;
    const hiddenOf = await this.hiddenFrom(caller, contract);
    const changes: Change[] = [];
    let readings = 0;
    for await (const event of this.ledger.readings.history(id, month, after)) {
      if (readings >= PAGE_READINGS || changes.length === PAGE_CHANGES)
        return { changes, next: event.revision - 1 };
      const change = changeOf(event, contract.clock, (each) => each === (meter ?? each), hiddenOf);
      if (change.voided ?? change.runs.length > 0) changes.push(change);
      readings += change.runs.reduce((count, { kwh }) => count + kwh.length, 0);
    }
    return { changes, next: null };
  }

  /** A contract may hold readings from a time in which their meter was another's. A limited key does not see them. */
  private async hiddenFrom({ contracts: allowed }: Caller, contract: Contract): Promise<HiddenOf> {
    if (!allowed) return () => [];
    const listing = await this.ledger.directory.listing();
    return (meter) => foreignTimesOf(contract, meter, listing, allowed);
  }
}

function changeOf(
  event: Recorded<ReadingsEvent>,
  clock: Clock,
  isWanted: (meter: string) => boolean,
  hiddenOf: HiddenOf,
): Change {
  const head = { sequence: event.revision, at: event.at, by: event.by };
  if (event.type === 'ReadingsVoided') {
    const { meter, kind, revision, fromMs, toMs, reason } = event.data;
    const voided = { meter, kind, revision, from: clock.format(fromMs), to: clock.format(toMs), reason };
    return { ...head, runs: [], voided: isWanted(meter) ? voided : undefined };
  }
  const runs = runsOf(event)
    .filter(({ meter }) => isWanted(meter))
    .flatMap((run) => visiblePartsOf(run, hiddenOf(run.meter)))
    .map(({ startMs, microKwh, microKwhReceived, microKvarh, ...run }) => ({
      ...run,
      start: clock.format(startMs),
      kwh: Array.from(microKwh, microText),
      kwhReceived: microKwhReceived && Array.from(microKwhReceived, microText),
      kvarh: microKvarh && Array.from(microKvarh, microText),
    }));
  return { ...head, runs };
}

/** The readings of a run that begin outside some times. */
function visiblePartsOf(run: Run, hidden: readonly Span[]): Run[] {
  const placeOf = (atMs: number): number => Math.ceil((atMs - run.startMs) / (run.minutes * MINUTE_MS));
  return without({ fromMs: run.startMs, toMs: endOf(run) }, hidden)
    .map(({ fromMs, toMs }) => sliceRun(run, placeOf(fromMs), placeOf(toMs)))
    .filter(({ microKwh }) => microKwh.length > 0);
}
