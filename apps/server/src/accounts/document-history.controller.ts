import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Month } from '@porteo/kernel';
import {
  type DocumentHistory,
  documentHistory,
  Ledger,
  type ListedDocument,
  listDocuments,
} from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { ChoiceField, ContractPath, MonthField, NoQuery, TextField } from '../http/validation';
import { contractPage } from '../lists/contract-list';
import { ListQuery } from '../lists/query';
import { OwnField } from './own';
import * as schemas from './schemas';

const STATUSES = ['open', 'overdue', 'unsettled', 'settled', 'voided'] as const;

class ListedDocumentsQuery extends ListQuery {
  @ChoiceField(STATUSES, { optional: true, description: '`unsettled` is `open` and `overdue` together.' })
  status?: (typeof STATUSES)[number];

  @MonthField({ optional: true, description: 'The month billed or corrected.' })
  month?: Month;

  @TextField({ optional: true, description: 'Its payer or its payee.' })
  party?: string;

  @OwnField()
  own?: boolean;
}

class NumberPath extends ContractPath {
  @TextField({
    description: 'Of an invoice or an adjustment. That of a reversal gives the document that it voids.',
  })
  number!: string;
}

@ApiTags('Accounts')
@Controller('v1/contracts/:id/documents')
export class DocumentHistoryController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read')
  @Does('Invoices and adjustments together, with what is paid of each')
  @Returns(
    'The latest month first. Voided ones are listed, and their reversals are not.',
    schemas.listedDocuments,
  )
  async list(
    @Param() { id }: ContractPath,
    @Query() query: ListedDocumentsQuery,
  ): Promise<schemas.DocumentsAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const all = (await listDocuments(this.ledger, id, query)).filter((each) => matches(each, query));
    const { items, paging } = contractPage(contract, all, query, ({ number, payer, month, fiscalUuid }) => ({
      key: number,
      parties: [payer],
      month,
      texts: [number, fiscalUuid],
    }));
    return { documents: items, ...paging };
  }

  @Get(':number')
  @Allow('read')
  @Does('A document, with its payments, credits, receipt, disputes and void')
  @Returns('As it stands today.', schemas.documentHistory)
  history(@Param() { id, number }: NumberPath, @Query() _: NoQuery): Promise<DocumentHistory> {
    return documentHistory(this.ledger, id, number);
  }
}

function matches({ status, month, payer, payee }: ListedDocument, wanted: ListedDocumentsQuery): boolean {
  const statuses = wanted.status === 'unsettled' ? ['open', 'overdue'] : [wanted.status ?? status];
  return (
    statuses.includes(status) &&
    month === (wanted.month ?? month) &&
    [payer, payee].includes(wanted.party ?? payer)
  );
}
