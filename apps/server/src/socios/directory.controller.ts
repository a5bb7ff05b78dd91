import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import * as z from 'zod';
import { Ledger, type SocioSummary, sociosOf } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { readableAmong, type StoppedList, stoppedList } from '../contracts/stopped';
import { Does, Returns } from '../http/openapi';
import { month } from '../http/schemas';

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
  })
  .meta({ id: 'SocioSummary' });

export const sociosAnswer = z.object({ socios: z.array(socioSummary), stopped: stoppedList });

@ApiTags('Socios')
@Controller('v1/socios')
export class SocioDirectoryController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read', { socios: true })
  @Does('List the socios that the key sees, with their loads, meters and closed months')
  @Returns('By contract. One that has left the terms is still listed.', sociosAnswer)
  async list(@Key() caller: Caller): Promise<{ socios: SocioSummary[]; stopped: StoppedList }> {
    const { directory, contracts, billing } = this.ledger;
    const socios: SocioSummary[] = [];
    const addThoseOf = async (id: string): Promise<void> => {
      const { contract } = await contracts.get(id);
      socios.push(...sociosOf(contract, await billing.ledger(id), caller.socios));
    };
    const ids = (await directory.ids()).filter((id) => caller.sees(id));
    const { stopped } = await readableAmong(ids, addThoseOf, caller);
    return { socios, stopped };
  }
}
