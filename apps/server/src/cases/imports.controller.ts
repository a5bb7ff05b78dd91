import { createHash } from 'node:crypto';
import { Body, Controller, Delete, Param, Post, Put, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { field, type Month, parseWith } from '@porteo/kernel';
import {
  FolderImport,
  type FolderReceipt,
  Ledger,
  type PriceKind,
  PRICE_KINDS,
  type PricesReceipt,
} from '@porteo/ledger';
import { type SentenceList, sentenceList } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Takes } from '../http/openapi';
import { account } from '../http/schemas';
import { type Upload, uploadOf } from '../http/uploads';
import { ChoiceField, ContractPath, MonthField, NoQuery, TextField, WholeField } from '../http/validation';
import { PRICE_READERS } from '../prices/publish.controller';
import { ctcpRows, indexRows, tariffRows } from '../prices/schemas';
import { type ImportAddress, MAX_IMPORT_PARTS, OpenImports } from './open-imports';
import { bookOfRuns, runs } from './runs';
import { folderDocuments, folderReceipt, parseFolderDocuments, priceCounts, readingCounts } from './schemas';

class ImportPath extends ContractPath {
  @TextField({ description: 'As given when the import began.' })
  importId!: string;
}

class PartPath extends ImportPath {
  @WholeField(1, MAX_IMPORT_PARTS, {
    description: 'A number that no other part of the import has. Resending a part is idempotent.',
  })
  part!: number;
}

class PricesPath extends PartPath {
  @ChoiceField(PRICE_KINDS)
  kind!: PriceKind;
}

class ReadingsPath extends PartPath {
  @MonthField()
  month!: Month;
}

const commitBody = field.object({
  parts: field.integer(0, MAX_IMPORT_PARTS).describe('How many parts were sent.'),
});

const JUDGED = 'What it would change. Nothing is stored yet.';

/** What `porteo import` sends: a folder in parts, which is stored whole or not at all. */
@ApiTags('Case folders')
@Controller('v1/contracts/:id/imports')
export class ImportsController {
  constructor(
    private readonly ledger: Ledger,
    private readonly imports: OpenImports,
  ) {}

  @Post()
  @Allow('admin', { terms: true })
  @Does(
    'Begin to import a folder, with its terms, notices and accounts',
    'The import waits in the memory of this process, for this key alone. Send its prices and readings, and then commit it.',
  )
  @Takes(folderDocuments)
  @Returns('They are accepted. Nothing is stored yet.', z.object({ id: z.string() }), { status: 201 })
  async begin(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<{ id: string }> {
    const folder = await FolderImport.begin(this.ledger, parseFolderDocuments(id, body), by);
    return { id: this.imports.open(folder, by) };
  }

  @Put(':importId/prices/:kind/:part')
  @Allow('admin', { upload: true })
  @Does(
    'Add prices to an import',
    "They become the contract's own. Keep each month of a region's CTCP in one part.",
  )
  @Takes(z.union([tariffRows, indexRows, ctcpRows]))
  @Returns(JUDGED, priceCounts.extend({ assumed: account.assumed, codedAssumed: account.codedAssumed }))
  async prices(
    @Param() path: PricesPath,
    @Query() _: NoQuery,
    @Req() request: FastifyRequest,
  ): Promise<PricesReceipt & SentenceList<'assumed'>> {
    const { kind, part } = path;
    const upload = await uploadOf(request);
    const address = addressOf(path, request.caller!);
    return this.imports.addPart(
      address,
      { part, fingerprint: fingerprintOf(kind, upload) },
      async (folder) => {
        const read = await PRICE_READERS[kind](upload, {}, { contract: folder.contract, all: [] });
        const counts = await folder.addPrices({ [kind]: read.rows });
        return { ...counts, ...sentenceList('assumed', read.account.codedAssumed) };
      },
    );
  }

  @Put(':importId/readings/:month/:part')
  @Allow('admin', { upload: true })
  @Does(
    "Add a month's readings to an import",
    'A value that differs from the last import is a correction. Keep all that the folder has of a meter in a month in one part.',
  )
  @Takes(runs)
  @Returns(JUDGED, readingCounts)
  async readings(
    @Param() path: ReadingsPath,
    @Query() _: NoQuery,
    @Req() request: FastifyRequest,
  ): Promise<FolderReceipt['readings']> {
    const { month, part } = path;
    const upload = await uploadOf(request);
    const address = addressOf(path, request.caller!);
    return this.imports.addPart(
      address,
      { part, fingerprint: fingerprintOf(month, upload) },
      (folder, shelf) => folder.addReadings(month, bookOfRuns(upload, folder.contract, month, shelf)),
    );
  }

  @Post(':importId/commit')
  @Allow('admin')
  @Does(
    'Store an import',
    'Whatever others have changed since it began is judged again first. It is idempotent.',
  )
  @Takes(commitBody)
  @Returns('The whole folder is durable.', folderReceipt)
  commit(
    @Param() path: ImportPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() caller: Caller,
  ): Promise<FolderReceipt> {
    const { parts } = parseWith(commitBody, body);
    return this.imports.commit(addressOf(path, caller), parts);
  }

  @Delete(':importId')
  @Allow('admin')
  @Does('Abandon an import')
  @Returns('Its memory is free.', undefined, { status: 204 })
  abandon(@Param() path: ImportPath, @Query() _: NoQuery, @Key() caller: Caller): Promise<void> {
    return this.imports.abandon(addressOf(path, caller));
  }
}

function addressOf({ id, importId }: ImportPath, { by }: Caller): ImportAddress {
  return { importId, contract: id, by };
}

function fingerprintOf(subject: string, { bytes }: Upload): string {
  return createHash('sha256').update(subject).update(bytes).digest('base64');
}
