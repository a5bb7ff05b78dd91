import { Controller, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Counter, Registry } from 'prom-client';
import { type Account, emptyAccount, quotedList } from '@porteo/importers';
import { Refusal, suggestion } from '@porteo/kernel';
import { Ledger, type ReadingsBatch, Unreadable } from '@porteo/ledger';
import { message, type Message, sentenceList } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { type OptionDocs, TakesRowsOrFile, type Upload, uploadOf, uploadQueryOf } from '../http/uploads';
import { addGauge } from '../runtime/gauges';
import { type AddedFile, addFile } from './file-upload';
import { isJson, jsonReadingsIn } from './json-body';
import { readings, type ReadingsReceipt, receipt } from './schemas';
import { summariesOf } from './summary';
import { UnnamedMeters } from './unnamed-meters';

const OPTIONS: OptionDocs = {
  contract: 'For readings whose meter no contract, or more than one, names.',
  meter: "A file's meter, or the one to take from several.",
  timeZone: "The clock of a file's times without an offset. By default, each point's.",
  stamps: ['start', 'end'],
  kwh: "The column of the point's own energy, by header or number.",
  received: 'The column of energy that flows the other way, or "none".',
  kvarh: 'The column of reactive energy, or "none".',
  unit: ['Wh', 'kWh', 'MWh', 'GWh', 'W', 'kW', 'MW'],
  minutes: ['1', '5', '10', '15', '30', '60'],
  values: ['interval', 'cumulative'],
  rollover: 'Where a cumulative register returns to 0.',
  maxKw: "The point's greatest power, which tells a register's peak from a jump.",
  blanks: ['refuse', 'gap'],
  revision:
    "Is added to the revision of each of a file's readings, so that they replace those that are stored.",
};

/** The hot path. It takes the bare request, so that no pipe runs: the ledger's batch checks each reading. */
@ApiTags('Readings')
@Controller('v1/readings')
export class IngestController {
  private readonly counter: Counter<'outcome'>;

  constructor(
    private readonly ledger: Ledger,
    private readonly unnamed: UnnamedMeters,
    registry: Registry,
  ) {
    this.counter = new Counter({
      name: 'porteo_http_readings_total',
      help: 'Readings that came by HTTP.',
      labelNames: ['outcome'],
      registers: [registry],
    });
    const help = 'Readings that wait to be written.';
    addGauge(registry, 'porteo_write_queue_readings', help, () => ledger.readings.queued);
  }

  @Post()
  @Allow('ingest', { upload: true, alsoServedBy: 'ingest' })
  @Does(
    'Send readings',
    'They may come late, out of order, twice or corrected. One bad reading does not spoil its batch.',
  )
  @TakesRowsOrFile(readings, OPTIONS)
  @Returns('Every accepted reading is durable.', receipt)
  async ingest(@Req() request: FastifyRequest): Promise<ReadingsReceipt> {
    const { contract, dryRun, options } = uploadQueryOf(request);
    const { by, contracts: allowed } = request.caller!;
    const upload = await uploadOf(request);
    const batch = await this.ledger.readings.batch({ contract, allowed });
    const { codedUnderstood, codedAssumed, locate } = isJson(upload, request.headers['content-type'])
      ? await addJson(batch, upload, options)
      : await addFile(batch, upload, options).finally(() => {
          if (batch.unreadable) throw batch.unreadable;
        });
    batch.checkSpread();
    const counts = await (dryRun ? batch.preview() : batch.commitReadable(by));
    const answer = locate ? { ...counts, rejected: locate(counts.rejected) } : counts;
    // A sender with nothing else to send can as well wait.
    if (answer.held && answer.accepted + answer.repeated === 0) throw new Unreadable(batch.held[0]!.fault);
    const assumed = sentenceList('assumed', [...codedAssumed, ...notesOn(batch)]);
    if (dryRun)
      return {
        ...answer,
        ...sentenceList('understood', codedUnderstood),
        ...assumed,
        meters: await summariesOf(this.ledger, batch, allowed),
      };

    await batch.commitHeld(by);
    this.unnamed.report(batch);
    this.counter.inc({ outcome: 'accepted' }, answer.accepted);
    this.counter.inc({ outcome: 'repeated' }, answer.repeated);
    this.counter.inc({ outcome: 'rejected' }, answer.rejected.length);
    return assumed.codedAssumed.length > 0 ? { ...answer, ...assumed } : answer;
  }
}

function notesOn({ unnamedMeters, metersAhead, held }: ReadingsBatch): Message[] {
  const notes = held.map(({ contract, fault }) => message('upload-kept-aside', { contract, reason: fault }));
  if (unnamedMeters.size > 0)
    notes.push(message('upload-of-unnamed-meters', { meters: quotedList([...unnamedMeters]) }));
  if (metersAhead.size > 0)
    notes.push(message('upload-dated-ahead', { meters: quotedList([...metersAhead]) }));
  return notes;
}

async function addJson(
  batch: ReadingsBatch,
  upload: Upload,
  options: Record<string, unknown>,
): Promise<Account & Partial<AddedFile>> {
  for (const name in options) {
    const hint = suggestion(name, ['contract', 'dryRun']);
    throw new Refusal(message('json-readings-parameter', { name, hint }));
  }
  (await jsonReadingsIn(upload)).forEach((item, index) => batch.addJson(item, index));
  return emptyAccount();
}
