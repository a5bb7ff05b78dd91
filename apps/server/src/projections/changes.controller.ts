import type { OutgoingHttpHeaders } from 'node:http';
import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { ChangeFeed } from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { Problem } from '../http/problems';
import { TextField } from '../http/validation';
import { addGauge } from '../runtime/gauges';
import { Workers } from '../runtime/workers';
import { EventStream } from './event-stream';
import { watchForSocios } from './socio-changes';

const MAX_STREAMS = 1000;

class ChangesQuery {
  @TextField({ optional: true, description: 'Only this contract.' })
  contract?: string;
}

@ApiTags('Projections')
@Controller('v1/changes')
export class ChangesController {
  private readonly streams = new Set<EventStream>();

  constructor(
    private readonly feed: ChangeFeed,
    private readonly ledger: Ledger,
    private readonly workers: Workers,
    registry: Registry,
  ) {
    const { streams } = this;
    workers.stopping.addEventListener('abort', () => streams.forEach((stream) => stream.end()));
    addGauge(registry, 'porteo_change_streams', 'Open streams of server-sent events.', () => streams.size);
  }

  @Get()
  @Allow('read', { socios: true })
  @Does(
    'Changes to the projections, as server-sent events',
    'On `reset` `{position}`, which comes first and after a rebuild, read everything again. On `changed` ' +
      "`{contract, months, position}`, read that contract's views again. A socio's key gets no `position` or months, and hears only of changes to its loads, documents and account.",
  )
  @Returns(
    'It ends when the key is revoked or expires, the service stops, or the client falls behind.',
    undefined,
    {
      files: ['text/event-stream'],
    },
  )
  changes(
    @Query() { contract: only }: ChangesQuery,
    @Key() caller: Caller,
    @Res() reply: FastifyReply,
  ): void {
    if (this.workers.stopping.aborted) throw new Problem(503, message('service-stopping'));
    if (this.streams.size >= MAX_STREAMS)
      throw new Problem(503, message('too-many-streams', { limit: MAX_STREAMS }));
    reply.hijack();
    reply.raw.writeHead(200, {
      ...(reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream; charset=utf-8',
      // nginx would hold the events back.
      'x-accel-buffering': 'no',
    });
    if (reply.request.method === 'HEAD' || reply.raw.destroyed) return void reply.raw.end();

    const stream = new EventStream(reply.raw, () => this.ledger.keys.isInForce(caller.key.id));
    const stopListening = this.listen(caller, only, stream);
    this.streams.add(stream);
    reply.raw.once('close', () => {
      stopListening();
      this.streams.delete(stream);
    });
  }

  private listen(caller: Caller, only: string | undefined, stream: EventStream): () => void {
    const { socios, contracts = [] } = caller;
    if (socios) return watchForSocios(this.ledger, only ? [only] : contracts, socios, stream);
    return this.feed.listen({
      reset: (position) => stream.send('reset', { position }),
      changed(change) {
        if (caller.sees(change.contract) && (only ?? change.contract) === change.contract)
          stream.send('changed', change);
      },
    });
  }
}
