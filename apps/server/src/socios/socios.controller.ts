import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Ledger, type MarginView } from '@porteo/ledger';
import type { SocioStatement } from '@porteo/socios';
import { Allow } from '../access/allow';
import { VersionQuery } from '../billing/statements.controller';
import { Does, Returns } from '../http/openapi';
import { MonthPath, TextField } from '../http/validation';
import { margin, socioStatement } from './schemas';

class SocioMonthPath extends MonthPath {
  @TextField({ description: "The socio's id." })
  socio!: string;
}

@ApiTags('Socios')
@Controller('v1/contracts/:id')
export class SociosController {
  constructor(private readonly ledger: Ledger) {}

  @Get('socios/:socio/months/:month/statement')
  @Allow('read')
  @Does("Read a socio's statement", 'A preview until the month is closed, and afterwards as last adjusted.')
  @Returns("What it would have paid, pays and saved. Nothing in it is another socio's.", socioStatement)
  async statement(
    @Param() { id, socio, month }: SocioMonthPath,
    @Query() { version }: VersionQuery,
  ): Promise<SocioStatement> {
    return (await this.ledger.socios.month(id, socio, month, version)).statement;
  }

  @Get('months/:month/margin')
  @Allow('read')
  @Does(
    "Read the permisionario's own month",
    'Income from socios and sales, against wheeling and other charges.',
  )
  @Returns('With the margin by socio.', margin)
  margin(@Param() { id, month }: MonthPath, @Query() { version }: VersionQuery): Promise<MarginView> {
    return this.ledger.socios.margin(id, month, version);
  }
}
