import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { parseGwh } from '@porteo/advice';
import { disputeDraft, spanish } from '@porteo/documents';
import { readTheirStatement } from '@porteo/importers';
import { at, Refusal } from '@porteo/kernel';
import {
  Ledger,
  reconcileWith,
  type Verification,
  verify,
  type WhatIf,
  whatIf,
  whatIfOnForecast,
} from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { Allow } from '../access/allow';
import { WhatIfQuery } from '../advice/queries';
import { reconciledQuantities } from '../cfe-statements/schemas';
import { reconciledAnswer, type ReconciledQuantities, WORKBOOK_LIMITS } from '../cfe-statements/workbook';
import { Does, Returns, TABLE_TYPES, Takes, TakesFile } from '../http/openapi';
import { ChoiceField, ContractPath, TextField } from '../http/validation';
import { partyPage } from '../lists/contract-list';
import type { Paged } from '../lists/page';
import { patch, type Reconciled, reconciled, theirLines, verification, whatIfPage } from './schemas';

class TableQuery {
  @ChoiceField(['point', 'comma'], {
    optional: true,
    description: 'The decimal mark, where the table leaves it in doubt.',
  })
  decimal?: 'point' | 'comma';

  @ChoiceField(['dmy', 'mdy', 'ymd'], {
    optional: true,
    description: 'Where its months are written as dates.',
  })
  dateOrder?: 'dmy' | 'mdy' | 'ymd';

  @TextField({ optional: true, description: 'The one sheet of a workbook to read.' })
  sheet?: string;

  @TextField({ optional: true, description: "The file's name, for messages." })
  file?: string;
}

class DigestQuery {
  @TextField({
    optional: true,
    description: 'A digest that a close published. Nothing before it may have been rewritten.',
  })
  digest?: string;
}

/** Questions about a contract's history. None of them stores anything. */
@ApiTags('Analysis')
@Controller('v1/contracts/:id')
export class AnalysisController {
  constructor(private readonly ledger: Ledger) {}

  @Post('what-if')
  @Allow('read', { terms: true })
  @Does(
    'Try other terms or notices',
    'Replays the closed and the complete months with them added, and stores nothing.',
  )
  @Takes(patch)
  @Returns(
    "Each party's total, the change in the bank's value, and the lines that differ. A page is of loads and socios.",
    whatIfPage,
  )
  async whatIf(
    @Param() { id }: ContractPath,
    @Query() query: WhatIfQuery,
    @Body() body: unknown,
  ): Promise<WhatIf & Paged> {
    const { contract } = await this.ledger.contracts.get(id);
    const result = await this.compare(id, query, body);
    const { parties, lines } = result;
    const ids = [...parties.map(({ party }) => party), ...lines.flatMap(({ point }) => point ?? [])];
    const { holds, paging } = partyPage(contract, ids, query);
    return {
      ...result,
      parties: parties.filter(({ party }) => holds(party)),
      lines: lines.filter(({ point }) => holds(point)),
      ...paging,
    };
  }

  private compare(id: string, { through, forecast, flow, gwh }: WhatIfQuery, body: unknown): Promise<WhatIf> {
    if (!forecast && flow === undefined && gwh === undefined) return whatIf(this.ledger, id, body, through);
    if (forecast === false) throw new Refusal(at('forecast', message('forecast-options-unused')));
    const options = { through, flow: flow ?? 'usual', gwh: gwh === undefined ? undefined : parseGwh(gwh) };
    return whatIfOnForecast(this.ledger, id, body, options);
  }

  @Post('reconcile')
  @Allow('read', { upload: true })
  @Does("Hold the other party's statement against ours")
  @TakesFile(
    "JSON rows, or a CSV or XLSX table with the same columns; or CFE's workbook of kWh and kW.",
    TABLE_TYPES,
    theirLines,
  )
  @Returns(
    "The lines that differ, each with our working, and the draft of a dispute. For CFE's workbook, the quantities that differ and their likely causes.",
    reconciled.or(reconciledQuantities),
  )
  async reconcile(
    @Param() { id }: ContractPath,
    @Query() query: TableQuery,
    @Body() bytes: unknown,
  ): Promise<Reconciled | ReconciledQuantities> {
    const { contract } = await this.ledger.contracts.get(id);
    if (!Buffer.isBuffer(bytes)) throw new Refusal(message('their-lines-not-sent'));
    const theirs = await readTheirStatement(
      { name: query.file ?? 'body', bytes },
      {
        decimal: query.decimal,
        dateOrder: query.dateOrder,
        sheet: query.sheet,
        optionsIn: 'query',
        limits: WORKBOOK_LIMITS,
      },
    );
    const { codedAssumed } = theirs.account;
    if ('statement' in theirs) return reconciledAnswer(this.ledger, id, theirs.statement, codedAssumed);
    const { months, discrepancies, notSupplied } = await reconcileWith(
      this.ledger,
      id,
      theirs.rows,
      spanish.lineName,
    );
    const leftOut = notSupplied > 0 ? [message('lines-not-supplied', { count: notSupplied })] : [];
    const today = contract.clock.dateAt(this.ledger.journal.now().getTime());
    const draft = discrepancies.some(({ doubt }) => !doubt)
      ? disputeDraft(contract.termsIn(months.at(-1)!), discrepancies, today)
      : null;
    return { months, discrepancies, draft, ...sentenceList('assumed', [...codedAssumed, ...leftOut]) };
  }

  @Get('verification')
  @Allow('read')
  @Does(
    'Prove the documents',
    'Replays every version of every closed month from the revisions that it recorded.',
  )
  @Returns('`doubts` is empty where every document follows from the events.', verification)
  verify(@Param() { id }: ContractPath, @Query() { digest }: DigestQuery): Promise<Verification> {
    return verify(this.ledger, id, undefined, digest === undefined ? [] : [digest]);
  }
}
