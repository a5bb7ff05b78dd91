import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { at, Refusal } from '@porteo/kernel';
import { Ledger, noSuchWebhook, type ReplayScope, type Webhook, Webhooks } from '@porteo/ledger';
import { message, sentenceList, withSentence } from '@porteo/messages';
import { Deliveries, type Delivery } from '@porteo/projections';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns } from '../http/openapi';
import { NoQuery } from '../http/validation';
import { isPaused } from './paused';
import { Receivers } from './receivers';
import {
  DEFAULT_KEEP_HOURS,
  DEFAULT_LOG_PAGE,
  LogQuery,
  MAX_LIST_LENGTH,
  ReplayRequest,
  RotationRequest,
  WebhookPath,
  WebhookRequest,
} from './requests';
import * as schemas from './schemas';

const INSTANT = z.iso.datetime({ offset: true });

/** An admin who is limited to contracts makes, sees and changes only webhooks within that limit. */
@ApiTags('Webhooks')
@Controller('v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly ledger: Ledger,
    private readonly webhooks: Webhooks,
    private readonly deliveries: Deliveries,
    private readonly receivers: Receivers,
  ) {}

  @Post()
  @Allow('admin')
  @Does('Make a webhook', 'It is sent the events that are stored from now on, signed as Standard Webhooks.')
  @Returns('The `secret` is shown this once.', schemas.created, { status: 201 })
  async create(
    @Body() request: WebhookRequest,
    @Query() _: NoQuery,
    @Key() caller: Caller,
  ): Promise<z.infer<typeof schemas.created>> {
    for (const contract of request.contracts ?? []) caller.mustSee(contract);
    const { url, notes } = await this.receivers.check(request.url);
    const contracts = request.contracts ?? caller.key.contracts;
    const webhook = await this.webhooks.create({ url, types: request.types ?? null, contracts }, caller.by);
    const onFile = new Set((await this.ledger.directory.all()).map(({ id }) => id));
    const unknown = request.contracts?.filter((id) => !onFile.has(id)) ?? [];
    if (unknown.length > 0) notes.push(message('webhook-contracts-not-on-file', { contracts: unknown }));
    return { ...(await this.viewOf(webhook)), secret: webhook.secret, ...sentenceList('notes', notes) };
  }

  @Get()
  @Allow('admin')
  @Does('List the webhooks')
  @Returns('Oldest first.', schemas.list)
  async list(@Key() caller: Caller): Promise<z.infer<typeof schemas.list>> {
    return { webhooks: await Promise.all((await this.visibleTo(caller)).map((each) => this.viewOf(each))) };
  }

  @Get(':webhook')
  @Allow('admin')
  @Does('Read a webhook')
  @Returns('With how its deliveries stand.', schemas.counted)
  async read(@Param() path: WebhookPath, @Key() caller: Caller): Promise<z.infer<typeof schemas.counted>> {
    const webhook = await this.find(path, caller);
    return { ...(await this.viewOf(webhook)), deliveries: await this.deliveries.counts(webhook.id) };
  }

  @Get(':webhook/deliveries')
  @Allow('admin')
  @Does("Read a webhook's log", 'A delivery stays in it for 30 days after it has ended.')
  @Returns('Newest first. While `next` is not null, pass it as `after`.', schemas.log)
  async log(
    @Param() path: WebhookPath,
    @Query() { after, limit = DEFAULT_LOG_PAGE, ...filters }: LogQuery,
    @Key() caller: Caller,
  ): Promise<z.infer<typeof schemas.log>> {
    const { id } = await this.find(path, caller);
    const found = await this.deliveries.log(id, { ...filters, before: after, limit: limit + 1 });
    return {
      deliveries: found.slice(0, limit).map(logEntryOf),
      next: found.length > limit ? found[limit - 1]!.number : null,
    };
  }

  @Post(':webhook/replay')
  @Allow('admin')
  @Does(
    'Send events again',
    'Give one of `since`, `events` and `failed`. They go behind what is already queued.',
  )
  @Returns('They are queued in a moment.', schemas.replayed)
  async replay(
    @Param() path: WebhookPath,
    @Body() request: ReplayRequest,
    @Query() _: NoQuery,
    @Key() caller: Caller,
  ): Promise<z.infer<typeof schemas.replayed>> {
    const webhook = await this.find(path, caller);
    return { events: await this.webhooks.replay(webhook, await this.scopeOf(webhook, request), caller.by) };
  }

  @Post(':webhook/rotate-secret')
  @Allow('admin')
  @Does("Change a webhook's secret", 'The webhook then depends on the API key that asked for this.')
  @ApiBody({ type: RotationRequest, required: false })
  @Returns('The `secret` is shown this once.', schemas.rotated)
  async rotateSecret(
    @Param() path: WebhookPath,
    @Body() request: RotationRequest,
    @Query() _: NoQuery,
    @Key() caller: Caller,
  ): Promise<z.infer<typeof schemas.rotated>> {
    const { id } = await this.find(path, caller);
    return {
      id,
      ...(await this.webhooks.rotateSecret(id, request.keepHours ?? DEFAULT_KEEP_HOURS, caller.by)),
    };
  }

  @Delete(':webhook')
  @Allow('admin')
  @Does('Delete a webhook')
  @Returns('Nothing more is sent to it, and its log is removed.', schemas.deleted)
  async delete(
    @Param() path: WebhookPath,
    @Query() _: NoQuery,
    @Key() caller: Caller,
  ): Promise<z.infer<typeof schemas.deleted>> {
    const { id } = await this.find(path, caller);
    await this.webhooks.delete(id, caller.by);
    return { id, deleted: true };
  }

  private async visibleTo(caller: Caller): Promise<Webhook[]> {
    const isWithin = ({ contracts }: Webhook): boolean =>
      contracts?.every((id) => caller.sees(id)) ?? !caller.contracts;
    return [...(await this.webhooks.all()).values()].filter(isWithin);
  }

  private async find({ webhook }: WebhookPath, caller: Caller): Promise<Webhook> {
    const found = (await this.visibleTo(caller)).find(({ id }) => id === webhook);
    if (!found) throw noSuchWebhook(webhook);
    return found;
  }

  private async viewOf({
    id,
    url,
    types,
    contracts,
    createdAt,
    key,
  }: Webhook): Promise<z.infer<typeof schemas.webhook>> {
    return { id, url, types, contracts, createdAt, key, paused: await isPaused({ key }, this.ledger.keys) };
  }

  private async scopeOf({ id }: Webhook, { since, events, failed }: ReplayRequest): Promise<ReplayScope> {
    if ([since, events, failed].filter(Boolean).length !== 1)
      throw new Refusal(message('replay-needs-one-scope'));
    if (!since) return { events: events ?? (await this.deliveries.givenUp(id, MAX_LIST_LENGTH)) };
    const withSeconds = since.replace(/(T\d\d:\d\d)(?=[Z+-])/, '$1:00');
    if (!INSTANT.safeParse(withSeconds).success)
      throw new Refusal(at('since', message('replay-since-not-valid', { value: since })));
    return { since: new Date(withSeconds).toISOString() };
  }
}

function logEntryOf(delivery: Delivery): z.infer<typeof schemas.delivery> {
  const { number, event, type, contract, status, attemptCount } = delivery;
  const instantOf = (ms: number): string => new Date(ms).toISOString();
  return {
    number,
    event,
    type,
    contract,
    replay: delivery.isReplay,
    status,
    queuedAt: instantOf(delivery.queuedMs),
    nextAttemptAt: status === 'pending' && attemptCount > 0 ? instantOf(delivery.dueMs) : null,
    attemptCount,
    attempts: delivery.attempts.map((attempt) => ({
      at: instantOf(attempt.atMs),
      durationMs: attempt.durationMs,
      status: attempt.status,
      ...withSentence(attempt),
    })),
  };
}
