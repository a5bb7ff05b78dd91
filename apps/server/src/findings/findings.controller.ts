import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import type { Month } from '@porteo/kernel';
import {
  type Accepted,
  acceptFinding,
  FINDING_STATUSES,
  Ledger,
  listFindings,
  type PricedFinding,
  priceFinding,
} from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { whatIfResult } from '../analysis/schemas';
import { document, finding } from '../http/domain-schemas';
import { Does, Returns } from '../http/openapi';
import { month } from '../http/schemas';
import { ChoiceField, ContractPath, MonthField, NoQuery, refuseBody, TextField } from '../http/validation';
import { contractPage } from '../lists/contract-list';
import { paged } from '../lists/page';
import { ListQuery } from '../lists/query';

const listed = finding.extend({
  id: z.string().meta({ example: '2024-06.low-demand.acero' }),
  month,
  status: z
    .enum(FINDING_STATUSES)
    .describe('`superseded`: other amendments have dealt with it. `informative`: it calls for none.'),
  amendments: z.array(document).describe('As accepting it files them.'),
});

const priced = listed.extend({
  effect: whatIfResult
    .nullable()
    .describe('What accepting it changes in the months so far. Null unless it is open.'),
  monthlyEffect: whatIfResult
    .nullable()
    .describe("For `low-demand`: what it would have changed in the finding's own month."),
  historyEffect: whatIfResult
    .nullable()
    .describe('For `inherited-compensation-order`: what it would have changed from the first month on.'),
});
const findings = z.object({ findings: z.array(listed), ...paged });
const accepted = z.object({
  finding: z.string(),
  stored: z.boolean(),
  amendments: z.array(z.string()).describe('Their ids. Withdrawing them undoes it.'),
});

export type FindingsAnswer = z.infer<typeof findings>;
export type PricedFindingAnswer = z.infer<typeof priced>;

class FindingsQuery extends ListQuery {
  @MonthField({ optional: true, description: "Only this month's." })
  month?: Month;

  @ChoiceField(FINDING_STATUSES, { optional: true })
  status?: (typeof FINDING_STATUSES)[number];
}

class FindingPath extends ContractPath {
  @TextField({ description: "The finding's id." })
  finding!: string;
}

@ApiTags('Findings')
@Controller('v1/contracts/:id/findings')
export class FindingsController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read')
  @Does('The findings of every month, with the amendments that they call for')
  @Returns('Oldest first, as the events stand now.', findings)
  async list(@Param() { id }: ContractPath, @Query() query: FindingsQuery): Promise<FindingsAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const all = (await listFindings(this.ledger, id, query.month)).filter(
      ({ status }) => status === (query.status ?? status),
    );
    const { items, paging } = contractPage(contract, all, query, ({ id: key, point, month }) => ({
      key,
      parties: [point],
      month,
      texts: [key],
    }));
    return { findings: items, ...paging };
  }

  @Get(':finding')
  @Allow('read')
  @Does(
    'What accepting a finding would cost or save each party',
    'It replays the real history, and stores nothing.',
  )
  @Returns('Amounts are before IVA.', priced)
  price(@Param() path: FindingPath): Promise<PricedFinding> {
    return priceFinding(this.ledger, path.id, path.finding);
  }

  @Post(':finding/accept')
  @Allow('admin')
  @Does(
    'File the amendments that a finding calls for',
    'Their adjustments come with the next resettlement or close.',
  )
  @Returns('`stored` is false for a repeat.', accepted)
  accept(
    @Param() path: FindingPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<Accepted> {
    refuseBody(body);
    return acceptFinding(this.ledger, path.id, path.finding, by);
  }
}
