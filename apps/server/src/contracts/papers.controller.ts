import { Body, Controller, Delete, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { Refusal } from '@porteo/kernel';
import { type Filed, Ledger } from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { notesOnMonth } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Stores, Takes } from '../http/openapi';
import { ContractPath, NoQuery, TextField } from '../http/validation';
import {
  type Amended,
  amended,
  amendment,
  filed,
  notice,
  paper,
  type PaperView,
  type Withdrawn,
  withdrawn,
} from './schemas';

class PaperPath extends ContractPath {
  @TextField({ description: 'Its own `id`, or the one that it was given when it was filed.' })
  paperId!: string;
}

/** Amendments and notices. The terms are an admin's to change; notices are part of the monthly work. */
@ApiTags('Contracts')
@Controller('v1/contracts/:id')
export class PapersController {
  constructor(private readonly ledger: Ledger) {}

  @Post('amendments')
  @Allow('admin', { terms: true })
  @Does('Amend the terms from a month on')
  @Takes(amendment)
  @Stores('It is on file now.', 'It was on file already.', amended)
  async amend(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Amended> {
    const answer = withStatus(await this.ledger.contracts.amend(id, body, by), reply);
    const { contract } = await this.ledger.contracts.get(id);
    const from = contract.amendments.find((each) => each.id === answer.id)?.from;
    const notes = from ? notesOnMonth(contract, from) : [];
    return { ...answer, ...(notes.length > 0 && sentenceList('notes', notes)) };
  }

  @Get('amendments')
  @Allow('read')
  @Does('List the amendments that stand')
  @Returns('In the order given.', z.object({ amendments: z.array(paper) }))
  async amendments(@Param() { id }: ContractPath): Promise<{ amendments: readonly PaperView[] }> {
    return { amendments: (await this.ledger.contracts.get(id)).state.amendments };
  }

  @Get('amendments/:paperId')
  @Allow('read')
  @Does('Read an amendment')
  @Returns('With who filed it and when.', paper)
  amendment(@Param() path: PaperPath): Promise<PaperView> {
    return this.find('amendments', path);
  }

  @Delete('amendments/:paperId')
  @Allow('admin')
  @Does('Withdraw an amendment')
  @Returns('It counts no more, and stays in the history.', withdrawn)
  async withdrawAmendment(
    @Param() { id, paperId }: PaperPath,
    @Query() _: NoQuery,
    @Key() { by }: Caller,
  ): Promise<Withdrawn> {
    await this.ledger.contracts.withdraw(id, 'amendments', paperId, by);
    return { id: paperId, withdrawn: true };
  }

  @Post('notices')
  @Allow('settle')
  @Does('Give a notice')
  @Takes(notice)
  @Stores('It is on file now.', 'It was on file already.', filed)
  async notify(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Filed> {
    return withStatus(await this.ledger.contracts.notify(id, body, by), reply);
  }

  @Get('notices')
  @Allow('read')
  @Does('List the notices that stand')
  @Returns('In the order given.', z.object({ notices: z.array(paper) }))
  async notices(@Param() { id }: ContractPath): Promise<{ notices: readonly PaperView[] }> {
    return { notices: (await this.ledger.contracts.get(id)).state.notices };
  }

  @Get('notices/:paperId')
  @Allow('read')
  @Does('Read a notice')
  @Returns('With who gave it and when.', paper)
  notice(@Param() path: PaperPath): Promise<PaperView> {
    return this.find('notices', path);
  }

  @Delete('notices/:paperId')
  @Allow('settle')
  @Does('Withdraw a notice')
  @Returns('It counts no more, and stays in the history.', withdrawn)
  async withdrawNotice(
    @Param() { id, paperId }: PaperPath,
    @Query() _: NoQuery,
    @Key() { by }: Caller,
  ): Promise<Withdrawn> {
    await this.ledger.contracts.withdraw(id, 'notices', paperId, by);
    return { id: paperId, withdrawn: true };
  }

  private async find(kind: 'amendments' | 'notices', { id, paperId }: PaperPath): Promise<PaperView> {
    const found = (await this.ledger.contracts.get(id)).state[kind].find((each) => each.id === paperId);
    if (!found) throw new Refusal(message(`not-among-${kind}`, { id: paperId, contract: id }), 'unknown');
    return found;
  }
}

export function withStatus(answer: Filed, reply: FastifyReply): Filed {
  if (answer.stored) reply.status(201);
  return answer;
}
