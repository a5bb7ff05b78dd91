import { Body, Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { MEDIA_TYPES, termsTemplate } from '@porteo/documents';
import { parseLoadFileOptions, readTermsTables, type TermsTables } from '@porteo/importers';
import { parseWith } from '@porteo/kernel';
import { Ledger, type NextClose, nextClose, revise } from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import type { DeepReadonly } from '../http/answer-check';
import { asDownload } from '../http/headers';
import { declareLanguage, languageOf } from '../http/language';
import { Does, FORM, Returns, TABLE_TYPES, Takes, TakesFile } from '../http/openapi';
import { Problem } from '../http/problems';
import { UPLOAD_LIMITS, uploadOf } from '../http/uploads';
import { ChoiceField, ContractPath, DryRunQuery, NoQuery, TextField } from '../http/validation';
import { termsFor } from './contracts.controller';
import { nextCloseAnswer, revised, revision, termsTables } from './set-up-schemas';

class FileQuery {
  @TextField({ optional: true, description: "The file's name, for messages." })
  file?: string;

  @TextField({ optional: true, description: 'The one sheet of a workbook to read.' })
  sheet?: string;

  @ChoiceField(['point', 'comma'], { optional: true })
  decimal?: string;

  @ChoiceField(['dmy', 'mdy', 'ymd'], { optional: true })
  dateOrder?: string;
}

/** For whoever writes a contract step by step, and wants to see each step before it is stored. */
@ApiTags('Contracts')
@Controller('v1')
export class SetUpController {
  constructor(private readonly ledger: Ledger) {}

  @Post('contracts/:id/revisions')
  @Allow('settle', { terms: true })
  @Does(
    'Change terms, amendments and notices together, or see what that would do',
    'All of it is stored or none. To correct an amendment or a notice, withdraw it and give another. Terms and amendments need the role admin.',
  )
  @Takes(revision)
  @Returns('It is on file, unless it was a dry run.', revised)
  async revise(
    @Param() { id }: ContractPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by, key }: Caller,
  ): Promise<DeepReadonly<z.infer<typeof revised>>> {
    const { terms, ...filings } = parseWith(revision, body);
    const changesTerms = [terms, filings.amendments, filings.withdraw?.amendments].some(
      (part) => part !== undefined,
    );
    if (changesTerms && key.role !== 'admin')
      throw new Problem(403, message('key-lacks-role', { needed: 'admin', role: key.role }));
    const asked = { ...filings, terms: terms === undefined ? undefined : termsFor(id, terms) };
    const { notes, ...answer } = await revise(this.ledger, id, asked, { by, dryRun });
    return { ...answer, ...sentenceList('notes', notes) };
  }

  @Get('contracts/:id/next-close')
  @Allow('read')
  @Does('What the first open month lacks before it can be closed')
  @Returns('Its readings and prices that are missing, all at once.', nextCloseAnswer)
  nextClose(@Param() { id }: ContractPath): Promise<NextClose> {
    return nextClose(this.ledger, id);
  }

  @Post('terms/tables')
  @Allow('read', { upload: true })
  @Does(
    'Read loads and socios from a spreadsheet',
    'It stores nothing. The values are judged once they are part of some terms.',
  )
  @TakesFile('A CSV file of loads or of socios, or a workbook with a sheet of each.', [...TABLE_TYPES, FORM])
  @Returns('They are nested as in the terms.', termsTables)
  async tables(
    @Query() { sheet, decimal, dateOrder }: FileQuery,
    @Req() request: FastifyRequest,
  ): Promise<TermsTables> {
    const options = parseLoadFileOptions({ sheet, decimal, dateOrder });
    return readTermsTables(await uploadOf(request), {
      ...options,
      limits: UPLOAD_LIMITS,
      optionsIn: 'query',
    });
  }

  @Get('terms/template.xlsx')
  @Allow('read')
  @Does('Download an empty workbook for loads and socios', 'Its titles are in the language of the request.')
  @Returns('A sheet for each.', undefined, { files: [MEDIA_TYPES.xlsx] })
  template(@Query() _: NoQuery, @Res({ passthrough: true }) reply: FastifyReply): Promise<Buffer> {
    const language = languageOf(reply.request);
    declareLanguage(reply, language);
    asDownload(reply, MEDIA_TYPES.xlsx, language === 'es' ? 'cargas-y-socios.xlsx' : 'loads-and-socios.xlsx');
    return termsTemplate(language);
  }
}
