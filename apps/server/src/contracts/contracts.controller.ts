import { Body, Controller, Get, Param, Put, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { at, type Document, isDocument, type Month, Refusal } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import { entriesOf, notesOnTerms } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Stores, Takes } from '../http/openapi';
import { ContractPath, FlagField, MonthField, NoQuery, WholeField } from '../http/validation';
import {
  type ContractHistory,
  contractHistory,
  type ContractView,
  contractView,
  type Registered,
  registered,
  terms,
} from './schemas';
import { withoutLoads } from './without-loads';

const HISTORY_PAGE = 500;

class TermsQuery {
  @MonthField({ optional: true, description: 'Gives the terms in force in this month.' })
  month?: Month;

  @FlagField(
    "`false` leaves out `meters` and, from the terms and amendments, the loads, each socio's list of them, `bank.order` and `opening.demandKw`.",
  )
  loads?: boolean;
}

class HistoryQuery {
  @WholeField(0, 1e12, { optional: true, description: 'The last `revision` that you have.' })
  after?: number;
}

/** Terms may leave out the id that their path gives, and may not contradict it. */
export function termsFor(id: string, body: unknown): Document {
  if (!isDocument(body)) throw new Refusal(message('terms-not-an-object'));
  if ((body.id ?? id) !== id)
    throw new Refusal(at('id', message('id-differs-from-path', { given: body.id, id })));
  return { id, ...body };
}

@ApiTags('Contracts')
@Controller('v1/contracts/:id')
export class ContractsController {
  constructor(private readonly ledger: Ledger) {}

  @Put()
  @Allow('admin', { terms: true })
  @Does(
    'Register the terms',
    'JSON or YAML. Other terms than those on file correct them from the beginning; to change them from a month on, amend.',
  )
  @Takes(terms)
  @Stores('The contract is new.', 'The terms were corrected, or were on file already.', registered)
  async register(
    @Param() { id }: ContractPath,
    @Query() _: NoQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Registered> {
    const answer = await this.ledger.contracts.register(termsFor(id, body), by);
    if (answer.created) reply.status(201);
    const notes = notesOnTerms((await this.ledger.contracts.get(id)).contract);
    return { ...answer, ...(notes.length > 0 && sentenceList('notes', notes)) };
  }

  @Get()
  @Allow('read')
  @Does('Read the terms, as first agreed or as in force in a month')
  @Returns('The terms and their amendments.', contractView)
  async terms(@Param() { id }: ContractPath, @Query() { month, loads }: TermsQuery): Promise<ContractView> {
    const { contract, state, revision } = await this.ledger.contracts.get(id);
    const view = {
      id,
      month: month ?? null,
      terms: month ? contract.documentIn(month) : contract.document,
      amendments: state.amendments.filter(({ document }) => !month || (document.from as Month) <= month),
      meters: [...contract.meterClocks().keys()],
      revision,
    };
    if (loads !== false) return view;
    return {
      ...view,
      terms: withoutLoads(view.terms),
      amendments: view.amendments.map(({ document, ...paper }) => ({
        ...paper,
        document: { ...document, ...(isDocument(document.terms) && { terms: withoutLoads(document.terms) }) },
      })),
      meters: [],
      omitted: { loads: entriesOf(view.terms.loads).length, meters: view.meters.length },
    };
  }

  @Get('history')
  @Allow('read')
  @Does('Every change to the terms, amendments and notices, with who made it and when')
  @Returns('Oldest first.', contractHistory)
  async history(@Param() { id }: ContractPath, @Query() { after }: HistoryQuery): Promise<ContractHistory> {
    await this.ledger.contracts.get(id);
    const changes: ContractHistory['changes'] = [];
    for await (const { revision, type, at, by, data } of this.ledger.contracts.history(id, after)) {
      if (changes.length === HISTORY_PAGE) return { changes, next: revision - 1 };
      const { contract, ...change } = data;
      changes.push({ revision, type, at, by, ...change });
    }
    return { changes, next: null };
  }
}
