import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type * as z from 'zod';
import {
  explain,
  type Forecast,
  forecast,
  Forecaster,
  type MarketChoice,
  marketChoice,
  methodOf,
  monthsToExplain,
  parseGwh,
  parseMarketRequest,
  priceInterpretations,
  settleHistory,
} from '@porteo/advice';
import { Ledger, loadHistory } from '@porteo/ledger';
import { sentenceList } from '@porteo/messages';
import { Allow } from '../access/allow';
import type { DeepReadonly } from '../http/answer-check';
import { Does, Returns } from '../http/openapi';
import { ContractPath } from '../http/validation';
import { contractPage } from '../lists/contract-list';
import { shortened } from '../lists/page';
import { ExplainQuery, ForecastQuery, InterpretationsQuery, MarketChoiceQuery } from './queries';
import { explanation, forecastResult, interpretations, marketChoiceResult } from './schemas';

/** Why a bill moved, what is coming, and what each choice is worth. None of it stores anything. */
@ApiTags('Advice')
@Controller('v1/contracts/:id')
export class AdviceController {
  constructor(private readonly ledger: Ledger) {}

  @Get('explain')
  @Allow('read')
  @Does(
    "Explain why each payer's month differs from another",
    'Both months need all their readings and prices.',
  )
  @Returns('Each subtotal in both months, and the causes of the difference.', explanation)
  async explain(
    @Param() { id }: ContractPath,
    @Query() query: ExplainQuery,
  ): Promise<DeepReadonly<z.infer<typeof explanation>>> {
    const { contract } = await this.ledger.contracts.get(id);
    const months = monthsToExplain(contract, query.month, query.against);
    const payers = await explain(await loadHistory(this.ledger, id, months), months);
    const { items, paging } = contractPage(contract, payers, query, ({ payer }) => ({
      key: payer,
      parties: [payer],
      month: months.month,
    }));
    return {
      month: months.month,
      against: months.against,
      payers: items,
      ...paging,
      ...sentenceList('method', methodOf(payers)),
    };
  }

  @Get('forecast')
  @Allow('read')
  @Does(
    'Forecast a dry, a usual and a wet year',
    'It begins after the last month that is closed or has all its readings.',
  )
  @Returns(
    "Each month's energies, bank and amounts, the year's end, and the worth of each lot.",
    forecastResult,
  )
  async forecast(
    @Param() { id }: ContractPath,
    @Query() { through, gwh, asOf, lots, innerLimit }: ForecastQuery,
  ): Promise<Forecast> {
    const options = { through, gwh: gwh === undefined ? undefined : parseGwh(gwh) };
    const real = await settleHistory(await loadHistory(this.ledger, id, { through: asOf }));
    const answer = await forecast(new Forecaster(real, options), { lots });
    const cut = (year: Forecast['usual']): Forecast['usual'] => ({
      ...year,
      months: year.months.map((month) => shortened(month, ['amounts'], innerLimit)),
    });
    return { ...answer, dry: cut(answer.dry), usual: cut(answer.usual), wet: cut(answer.wet) };
  }

  @Get('interpretations')
  @Allow('read')
  @Does('Price each interpretation', 'Settles the whole history again under each other value.')
  @Returns('The change in cost under each.', interpretations)
  async interpretations(
    @Param() { id }: ContractPath,
    @Query() { through }: InterpretationsQuery,
  ): Promise<DeepReadonly<z.infer<typeof interpretations>>> {
    const history = await loadHistory(this.ledger, id, { through });
    return { months: history.months, interpretations: await priceInterpretations(history) };
  }

  @Get('market-choice')
  @Allow('read')
  @Does(
    'Set the convenio against the market charge',
    'Estimates the market charge from rates per kWh, through October 2028.',
  )
  @Returns("The permisionario's invoice under each, month by month.", marketChoiceResult)
  async marketChoice(
    @Param() { id }: ContractPath,
    @Query() query: MarketChoiceQuery,
  ): Promise<MarketChoice> {
    const request = parseMarketRequest({ ...query });
    return marketChoice(await loadHistory(this.ledger, id), request);
  }
}
