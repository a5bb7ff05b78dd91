import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { Ledger, sociosOf, type SocioSummary } from '@porteo/ledger';
import { Contract } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { readableAmong, stoppedList } from '../contracts/stopped';
import { Does, Returns } from '../http/openapi';
import { month } from '../http/schemas';
import { TextField } from '../http/validation';
import { Filter } from '../lists/filter';
import { omitted, paged, pageOf, shortened } from '../lists/page';
import { InnerLimitField, LenientListQuery } from '../lists/query';

const name = z.string().nullable();

export const socioSummary = z
  .object({
    contract: z.string(),
    contractName: name,
    timeZone: z.string(),
    id: z.string(),
    name,
    loads: z.array(z.object({ id: z.string(), name })).describe('Every load that is or was its own.'),
    meters: z
      .array(z.object({ meter: z.string(), from: month, through: month.nullable() }))
      .describe('The meters of those loads, with the months in which they were its own.'),
    months: z.array(month).describe('The closed months in which it had a load or was billed, oldest first.'),
    omitted: omitted('loads', 'meters'),
  })
  .meta({ id: 'SocioSummary' });

export const sociosAnswer = z.object({ socios: z.array(socioSummary), stopped: stoppedList, ...paged });

class SociosQuery extends LenientListQuery {
  @TextField({ optional: true, description: "Only this contract's." })
  contract?: string;

  @InnerLimitField("each socio's `loads` and `meters`")
  innerLimit?: number;
}

@ApiTags('Socios')
@Controller('v1/socios')
export class SocioDirectoryController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read', { socios: true })
  @Does('List the socios that the key sees, with their loads, meters and closed months')
  @Returns('By contract. One that has left the terms is still listed.', sociosAnswer)
  async list(@Query() query: SociosQuery, @Key() caller: Caller): Promise<z.infer<typeof sociosAnswer>> {
    const { directory, contracts, billing } = this.ledger;
    const socios: SocioSummary[] = [];
    const read = new Map<string, Contract>();
    const addThoseOf = async (id: string): Promise<void> => {
      const { contract } = await contracts.get(id);
      socios.push(...sociosOf(contract, await billing.ledger(id), caller.socios));
      read.set(id, contract);
    };
    const ids =
      query.contract === undefined
        ? (await directory.ids()).filter((id) => caller.sees(id))
        : [query.contract];
    const { stopped } = await readableAmong(ids, addThoseOf, caller);
    const filter = new Filter(query, caller.socios).within(...read.values());
    const { items, paging } = pageOf(socios, query, {
      keyOf: ({ contract, id }) => `${contract}/${id}`,
      isWanted: ({ contract, id }) => filter.passes(read.get(contract)!, { parties: [id] }),
    });
    return {
      socios: items.map((each) => shortened(each, ['loads', 'meters'], query.innerLimit)),
      stopped,
      ...paging,
    };
  }
}
