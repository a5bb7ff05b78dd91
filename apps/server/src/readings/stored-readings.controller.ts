import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  jsonOfReading,
  Ledger,
  type ReadingsEvent,
  readingsOnFile,
  type Recorded,
  runsOf,
} from '@porteo/ledger';
import { type Clock, didYouMean, microText, quote, Refusal } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { MonthPath, TextField, WholeField } from '../http/validation';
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

type Change = ReadingsHistory['changes'][number];

@ApiTags('Readings')
@Controller('v1/contracts/:id/months/:month/readings')
export class StoredReadingsController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read')
  @Does("A meter's readings that stand in a month, with who stored each and when")
  @Returns('Oldest first, as the meter gave them: before any `meterFactor`.', storedReadings)
  async standing(@Param() { id, month }: MonthPath, @Query() { meter }: MeterQuery): Promise<StoredReadings> {
    const { contract } = await this.ledger.contracts.get(id);
    const clocks = contract.meterClocks();
    const found = await readingsOnFile(this.ledger.readings, contract, month, meter);
    if (found.length === 0 && !clocks.has(meter))
      throw new Refusal(
        `${id} names no meter ${quote(meter)}.${didYouMean(meter, clocks.keys())}`,
        'unknown',
      );
    const clock = clocks.get(meter) ?? contract.clock;
    return {
      readings: found.map(({ at, by, ...reading }) => ({
        ...jsonOfReading(reading, clock),
        kind: reading.kind,
        at,
        by,
      })),
    };
  }

  @Get('history')
  @Allow('read')
  @Does("Every change to a month's readings, with the values that no longer stand")
  @Returns('Oldest first.', readingsHistory)
  async history(
    @Param() { id, month }: MonthPath,
    @Query() { meter, after }: HistoryQuery,
  ): Promise<ReadingsHistory> {
    const { clock } = (await this.ledger.contracts.get(id)).contract;
    const changes: Change[] = [];
    let readings = 0;
    for await (const event of this.ledger.readings.history(id, month, after)) {
      if (readings >= PAGE_READINGS || changes.length === PAGE_CHANGES)
        return { changes, next: event.revision - 1 };
      const change = changeOf(event, clock, (each) => each === (meter ?? each));
      if (change.voided ?? change.runs.length > 0) changes.push(change);
      readings += change.runs.reduce((count, { kwh }) => count + kwh.length, 0);
    }
    return { changes, next: null };
  }
}

function changeOf(
  event: Recorded<ReadingsEvent>,
  clock: Clock,
  isWanted: (meter: string) => boolean,
): Change {
  const head = { sequence: event.revision, at: event.at, by: event.by };
  if (event.type === 'ReadingsVoided') {
    const { meter, kind, revision, fromMs, toMs, reason } = event.data;
    const voided = { meter, kind, revision, from: clock.format(fromMs), to: clock.format(toMs), reason };
    return { ...head, runs: [], voided: isWanted(meter) ? voided : undefined };
  }
  const runs = runsOf(event)
    .filter(({ meter }) => isWanted(meter))
    .map(({ startMs, microKwh, microKwhReceived, microKvarh, ...run }) => ({
      ...run,
      start: clock.format(startMs),
      kwh: Array.from(microKwh, microText),
      kwhReceived: microKwhReceived && Array.from(microKwhReceived, microText),
      kvarh: microKvarh && Array.from(microKvarh, microText),
    }));
  return { ...head, runs };
}
