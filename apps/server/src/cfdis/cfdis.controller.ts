import { Body, Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  cancellationFileName,
  cancellationXml,
  type Csd,
  documentFileName,
  MEDIA_TYPES,
  sealedCfdiOf,
  type SealingTime,
  stampedCfdiOf,
} from '@porteo/documents';
import { readXmlFile } from '@porteo/importers';
import type { Month } from '@porteo/kernel';
import { CFDI_KINDS, CFDI_STATUSES, Ledger, type ListedCfdi, type TakenStamp } from '@porteo/ledger';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { OwnField } from '../accounts/own';
import { asDownload } from '../http/headers';
import { Does, FORM, Returns, Takes, TakesFile } from '../http/openapi';
import { uploadOf } from '../http/uploads';
import { ChoiceField, ContractPath, DryRunQuery, MonthField, NoQuery, TextField } from '../http/validation';
import { Filter } from '../lists/filter';
import { pageOf } from '../lists/page';
import { DEFAULT_PAGE, ListQuery } from '../lists/query';
import { csdOf } from './csd-body';
import { ABOUT_DOWNLOAD, cfdiDownload, XML } from './download';
import * as schemas from './schemas';

class CfdisQuery extends ListQuery {
  @ChoiceField(CFDI_KINDS, { optional: true })
  kind?: ListedCfdi['kind'];

  @ChoiceField(CFDI_STATUSES, { optional: true })
  status?: ListedCfdi['status'];

  @MonthField({ optional: true, description: 'The month billed; for a complement, that of the payment.' })
  month?: Month;

  @TextField({ optional: true })
  payer?: string;

  @ChoiceField(['permisionario', 'suministrador'], { optional: true, description: 'Who issues it.' })
  payee?: ListedCfdi['payee'];

  @TextField({ optional: true, description: 'Only the complements of the entry with this id.' })
  payment?: string;

  @OwnField()
  own?: boolean;
}

class CfdiPath extends ContractPath {
  @TextField({ description: "A document's or a complement's number, or a fiscal UUID." })
  cfdi!: string;
}

class StampedQuery extends DryRunQuery {
  @TextField({ optional: true, description: "Whose CFDI it is, where its Serie and Folio are not Porteo's." })
  number?: string;

  @TextField({ optional: true, description: "The file's name, for messages." })
  file?: string;
}

@ApiTags('CFDI')
@Controller('v1/contracts/:id/cfdis')
export class CfdisController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Allow('read', { socios: true })
  @Does('The CFDIs of documents and payments: those to stamp, stamped, to cancel and cancelled')
  @Returns(
    `Documents by month, then complements, then what no longer stands. ${DEFAULT_PAGE} to a page.`,
    schemas.cfdis,
  )
  async list(
    @Param() { id }: ContractPath,
    @Query() query: CfdisQuery,
    @Key() { socios }: Caller,
  ): Promise<schemas.CfdisAnswer> {
    const all = await this.ledger.fiscal.list(id, { ...query, socios });
    const { contract } = await this.ledger.contracts.get(id);
    const filter = new Filter(query, socios).within(contract);
    const { items, paging } = pageOf(
      all,
      { ...query, limit: query.limit ?? DEFAULT_PAGE },
      {
        // The number stays a cursor when its CFDI is stamped between two pages.
        keyOf: ({ number, uuid, cancellation }) => (cancellation ? uuid! : number),
        isWanted: ({ payer, month, number, uuid }) =>
          filter.passes(contract, { parties: [payer], month, texts: [number, uuid] }),
      },
    );
    return { cfdis: items, ...paging };
  }

  @Post()
  @Allow('settle', { upload: true })
  @Does(
    'Take back a stamped CFDI',
    "Its issuer's seal is verified, and it is checked against its document or payment. Then the file is kept and its UUID recorded.",
  )
  @TakesFile('The XML as the certified provider gave it.', ['application/xml', FORM])
  @Returns('The CFDI as it stands now, or would.', schemas.takenStamp)
  async takeStamped(
    @Param() { id }: ContractPath,
    @Query() { number, dryRun }: StampedQuery,
    @Req() request: FastifyRequest,
    @Key() { by }: Caller,
  ): Promise<TakenStamp> {
    await this.ledger.contracts.get(id);
    const file = stampedCfdiOf(await readXmlFile(await uploadOf(request)));
    return this.ledger.fiscal.takeStamped(id, file, { number, by, dryRun });
  }

  @Get(':cfdi/cfdi.xml')
  @Allow('read', { socios: true })
  @Does("Download a document's CFDI, or a payment complement", ABOUT_DOWNLOAD)
  @Returns('CFDI 4.0.', undefined, XML)
  async download(
    @Param() { id, cfdi }: CfdiPath,
    @Query() _: NoQuery,
    @Key() { socios }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    return cfdiDownload(await this.ledger.fiscal.get(id, cfdi, { socios }), reply);
  }

  @Post(':cfdi/cfdi.xml')
  @Allow('settle')
  @Does("Seal a CFDI with its issuer's CSD", 'It stores nothing. A draft is refused, with what it lacks.')
  @Takes(schemas.csd)
  @Returns('Ready for a certified provider to stamp.', undefined, XML)
  async seal(
    @Param() { id, cfdi: name }: CfdiPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    const { cfdi, source } = await this.ledger.fiscal.get(id, name);
    const xml = sealedCfdiOf(source, csdOf(body), await this.timeOf(id));
    asDownload(reply, MEDIA_TYPES.xml, documentFileName(cfdi));
    return xml;
  }

  @Get(':cfdi/cancellation.xml')
  @Allow('read')
  @Does("Download SAT's request to cancel a CFDI", 'Record the entry `cfdi-cancellation` first.')
  @Returns('Unsigned.', undefined, XML)
  cancellation(
    @Param() path: CfdiPath,
    @Query() _: NoQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    return this.cancellationFile(path, reply);
  }

  @Post(':cfdi/cancellation.xml')
  @Allow('settle')
  @Does("Sign the request to cancel a CFDI with its issuer's CSD", 'It stores nothing.')
  @Takes(schemas.csd)
  @Returns('Ready for a certified provider to pass on.', undefined, XML)
  signCancellation(
    @Param() path: CfdiPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    return this.cancellationFile(path, reply, csdOf(body));
  }

  private async cancellationFile({ id, cfdi }: CfdiPath, reply: FastifyReply, csd?: Csd): Promise<string> {
    const request = await this.ledger.fiscal.cancellationOf(id, cfdi);
    const xml = cancellationXml(request, await this.timeOf(id), csd);
    asDownload(reply, MEDIA_TYPES.xml, cancellationFileName(request));
    return xml;
  }

  private async timeOf(id: string): Promise<SealingTime> {
    const { contract } = await this.ledger.contracts.get(id);
    return { clock: contract.clock, nowMs: this.ledger.journal.now().getTime() };
  }
}
