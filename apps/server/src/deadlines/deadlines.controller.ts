import { Controller, Get, Param, Query, Res, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import type { IsoDate } from '@porteo/kernel';
import {
  type Deadline,
  DEADLINE_KINDS,
  icalendarOf,
  ICALENDAR_TYPE,
  Ledger,
  listDeadlines,
} from '@porteo/ledger';
import { Contract } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { OwnField } from '../accounts/own';
import { readableAmong, stoppedList } from '../contracts/stopped';
import { duty } from '../http/domain-schemas';
import { languageOf } from '../http/language';
import { Does, Returns } from '../http/openapi';
import { ChoiceField, ContractPath, DateField } from '../http/validation';
import { Filter } from '../lists/filter';
import { paged, pageOf } from '../lists/page';
import { ListQuery } from '../lists/query';

const STATUSES = ['upcoming', 'overdue'] as const;

const deadline = z.object({
  id: z.string().describe('Unique within the contract. It stays the same when a receipt moves the date.'),
  contract: z.string(),
  kind: z.enum(DEADLINE_KINDS),
  ...duty,
  status: z.enum(STATUSES),
  daysLeft: z.int().describe('Calendar days, negative once it is overdue.'),
  party: z.string().nullable().describe('Who must act; null where both parties must.'),
  month: z.string().nullable(),
  subject: z.string().nullable().describe("The document's number, the dispute's id or the meter."),
  amount: z.string().nullable().describe('What is left to pay.'),
});

const answer = z.object({
  deadlines: z.array(deadline.meta({ id: 'Deadline' })),
  stopped: stoppedList,
  ...paged,
});
export type DeadlinesAnswer = z.infer<typeof answer>;

class DeadlinesQuery extends ListQuery {
  @DateField({ optional: true, description: "By default, today on each contract's clock." })
  asOf?: IsoDate;

  @DateField({ optional: true, description: 'Only those due by this day.' })
  through?: IsoDate;

  @ChoiceField(STATUSES, { optional: true })
  status?: Deadline['status'];

  @OwnField()
  own?: boolean;
}

const CALENDAR = { files: ['text/calendar'] };

@ApiTags('Deadlines')
@Controller('v1')
export class DeadlinesController {
  constructor(private readonly ledger: Ledger) {}

  @Get('deadlines')
  @Allow('read')
  @Does("What is upcoming or overdue in all the key's contracts")
  @Returns('Soonest first.', answer)
  async all(@Query() query: DeadlinesQuery, @Key() caller: Caller): Promise<DeadlinesAnswer> {
    const { directory, contracts, billing } = this.ledger;
    const ids = (await directory.ids()).filter((id) => caller.sees(id));
    const { readable, stopped } = await readableAmong(ids, (id) =>
      contracts.get(id).then(() => billing.ledger(id)),
    );
    return { ...(await this.list(readable, query)), stopped };
  }

  @Get('deadlines.ics')
  @Allow('read')
  @Does("The deadlines of all the key's contracts, as an iCalendar file")
  @Returns('An all-day event for each, in the language of `Accept-Language`.', undefined, CALENDAR)
  async allAsCalendar(
    @Query() query: DeadlinesQuery,
    @Key() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    return this.calendar(await this.all(query, caller), reply);
  }

  @Get('contracts/:id/deadlines')
  @Allow('read')
  @Does('What is upcoming or overdue in a contract')
  @Returns('Soonest first.', answer)
  own(@Param() { id }: ContractPath, @Query() query: DeadlinesQuery): Promise<DeadlinesAnswer> {
    return this.list([id], query);
  }

  @Get('contracts/:id/deadlines.ics')
  @Allow('read')
  @Does("A contract's deadlines, as an iCalendar file")
  @Returns('An all-day event for each, in the language of `Accept-Language`.', undefined, CALENDAR)
  async ownAsCalendar(
    @Param() { id }: ContractPath,
    @Query() query: DeadlinesQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    return this.calendar(await this.list([id], query), reply);
  }

  private async list(
    ids: string[],
    { asOf, through, status, own, ...query }: DeadlinesQuery,
  ): Promise<DeadlinesAnswer> {
    const deadlines = (await listDeadlines(this.ledger, ids, asOf, { own })).filter(
      (each) => each.status === (status ?? each.status) && each.dueDate <= (through ?? each.dueDate),
    );
    const contracts = new Map<string, Contract>();
    for (const id of ids) contracts.set(id, (await this.ledger.contracts.get(id)).contract);
    const filter = new Filter(query).within(...contracts.values());
    const { items, paging } = pageOf(deadlines, query, {
      keyOf: ({ contract, id }) => `${contract}/${id}`,
      isWanted: ({ contract, party, month, subject }) =>
        filter.passes(contracts.get(contract)!, { parties: [party], month, texts: [subject] }),
    });
    return { deadlines: items, ...paging };
  }

  private calendar({ deadlines }: DeadlinesAnswer, reply: FastifyReply): StreamableFile {
    const language = languageOf(reply.request);
    reply.header('content-language', language).header('vary', 'accept-language');
    return new StreamableFile(Buffer.from(icalendarOf(deadlines, this.ledger.journal.now(), language)), {
      type: ICALENDAR_TYPE,
      disposition: 'attachment; filename="deadlines.ics"',
    });
  }
}
