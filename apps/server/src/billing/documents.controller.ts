import { Controller, Get, Param, Query, Res, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { type BillingDocument, documentsCsv, MEDIA_TYPES } from '@porteo/documents';
import { Refusal } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { ABOUT_DOWNLOAD, cfdiDownload, XML } from '../cfdis/download';
import { readableAmong, type StoppedList, stoppedList } from '../contracts/stopped';
import { asDownload } from '../http/headers';
import { Does, Returns } from '../http/openapi';
import { ContractPath, TextField } from '../http/validation';
import { type Paged, paged } from '../lists/page';
import { type DocumentKind, DocumentsQuery, findDocument, findDocuments } from './find-documents';
import { adjustment, invoice } from './schemas';

class AllDocumentsQuery extends DocumentsQuery {
  @TextField({ optional: true })
  contract?: string;
}

class DocumentPath extends ContractPath {
  @TextField()
  number!: string;
}

/** `{invoices, next}` or `{adjustments, next}`. */
export type DocumentList = Partial<Record<DocumentKind, BillingDocument[]>> &
  Paged & {
    next: string | null;
    stopped?: StoppedList;
  };

const ORDER = 'By contract, then by month, then as issued.';

/** Invoices and adjustments have the same routes, each under its own name. */
function controllerOf(kind: DocumentKind, one: string, schema: z.ZodType): Type {
  const list = z.object({
    [kind]: z.array(schema),
    next: z.string().nullable().describe('The `after` of the next page; null on the last.'),
    page: paged.page,
    stopped: stoppedList,
  }) as unknown as z.ZodType<DocumentList>;

  @ApiTags('Invoices and adjustments')
  @Controller('v1')
  class DocumentsController {
    constructor(private readonly ledger: Ledger) {}

    @Get(kind)
    @Allow('read', { socios: true })
    @Does(`List the ${kind} of every contract that the key sees`)
    @Returns(ORDER, list, { files: ['text/csv'] })
    async listAll(
      @Query() query: AllDocumentsQuery,
      @Key() caller: Caller,
      @Res({ passthrough: true }) reply: FastifyReply,
    ): Promise<DocumentList | string> {
      if (query.contract !== undefined) return this.list({ id: query.contract }, query, caller, reply);
      const ids = (await this.ledger.directory.ids()).filter((id) => caller.sees(id));
      const { readable, stopped } = await readableAmong(
        ids,
        async (id) => {
          if (query.own || caller.socios || query.search || query.socio) await this.ledger.contracts.get(id);
          await this.ledger.billing.ledger(id);
        },
        caller,
      );
      const answer = await this.answer(readable, query, caller, reply);
      if (stopped)
        reply.header(
          'porteo-stopped',
          stopped.map(({ contract }) => encodeURIComponent(contract)).join(', '),
        );
      return typeof answer === 'string' ? answer : { ...answer, stopped };
    }

    @Get(`contracts/:id/${kind}`)
    @Allow('read', { socios: true })
    @Does(`List a contract's ${kind}`)
    @Returns(ORDER, list, { files: ['text/csv'] })
    async list(
      @Param() { id }: ContractPath,
      @Query() query: DocumentsQuery,
      @Key() caller: Caller,
      @Res({ passthrough: true }) reply: FastifyReply,
    ): Promise<DocumentList | string> {
      await this.ledger.contracts.get(id);
      return this.answer([id], query, caller, reply);
    }

    @Get(`contracts/:id/${kind}/:number`)
    @Allow('read', { socios: true })
    @Does(`Read ${one}`)
    @Returns('It never changes.', schema)
    get(@Param() { id, number }: DocumentPath, @Key() { socios }: Caller): Promise<BillingDocument> {
      return findDocument(this.ledger, kind, id, number, { socios });
    }

    @Get(`contracts/:id/${kind}/:number/cfdi.xml`)
    @Allow('read', { socios: true })
    @Does(`Download ${one} as CFDI 4.0`, ABOUT_DOWNLOAD)
    @Returns('CFDI 4.0.', undefined, XML)
    async cfdi(
      @Param() path: DocumentPath,
      @Key() caller: Caller,
      @Res({ passthrough: true }) reply: FastifyReply,
    ): Promise<string> {
      const { number } = await this.get(path, caller);
      const { voided } = await this.ledger.billing.ledger(path.id);
      const undone = voided.find((each) => [each.document.number, each.reversal.number].includes(number));
      if (undone)
        throw new Refusal(
          message('void-has-no-cfdi', { number: undone.document.number, reversal: undone.reversal.number }),
          'conflict',
        );
      return cfdiDownload(await this.ledger.fiscal.get(path.id, number), reply);
    }

    private async answer(
      contracts: string[],
      query: DocumentsQuery,
      { socios }: Caller,
      reply: FastifyReply,
    ): Promise<DocumentList | string> {
      const format = query.format ?? (reply.request.headers.accept?.startsWith('text/csv') ? 'csv' : 'json');
      const { documents, ...paging } = await findDocuments(this.ledger, kind, contracts, {
        ...query,
        format,
        socios,
      });
      if (format === 'json') return { [kind]: documents, ...paging };
      asDownload(reply, MEDIA_TYPES.csv, `${kind}.csv`);
      return documentsCsv(documents);
    }
  }
  // OpenAPI's operation ids are made of it.
  return Object.defineProperty(DocumentsController, 'name', {
    value: kind[0]!.toUpperCase() + kind.slice(1),
  });
}

export const InvoicesController = controllerOf('invoices', 'an invoice', invoice);
export const AdjustmentsController = controllerOf('adjustments', 'an adjustment', adjustment);
