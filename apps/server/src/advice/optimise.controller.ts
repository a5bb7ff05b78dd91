import { Body, Controller, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  DEFAULT_BUDGET_SECONDS,
  LEVERS,
  type Objective,
  OBJECTIVES,
  optimise,
  type Optimised,
  type OptimiseRequest,
  parseGwh,
  parseLevers,
  parseNames,
} from '@porteo/advice';
import { at, type Month, Refusal } from '@porteo/kernel';
import { Ledger, loadHistory } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { Problem } from '../http/problems';
import {
  ChoiceField,
  ContractPath,
  FlagField,
  MonthField,
  refuseBody,
  TextField,
  WholeField,
} from '../http/validation';
import { optimised } from './optimise-schemas';
import { WhatIfQuery } from './queries';

/** Each holds its contract's history in memory, and they share one core. */
const MAX_SEARCHES = 2;
const MAX_FIXED_LENGTH = 8000;

/** It takes what `what-if` takes, so the same query checks its patch. */
class OptimiseQuery extends WhatIfQuery {
  @MonthField({
    optional: true,
    description:
      'The first month that may change. By default the first, or on the forecast the first that can still be notified.',
  })
  from?: Month;

  @TextField({ optional: true, description: `What may change, of \`${LEVERS.join()}\`. By default all.` })
  levers?: string;

  @ChoiceField(OBJECTIVES, {
    optional: true,
    description: "`margin` seeks the permisionario's. By default `cost`.",
  })
  objective?: Objective;

  @TextField({
    optional: true,
    maxLength: MAX_FIXED_LENGTH,
    description: 'Loads whose terms must stay, with commas between them.',
  })
  fix?: string;

  @WholeField(0, 1000, { optional: true, description: 'The percentage by which a capacity may grow.' })
  maxGrowth?: number;

  @FlagField('Leaves no socio worse off.')
  protectSocios?: boolean;

  @WholeField(0, 1e9, { optional: true, description: 'By default 1.' })
  seed?: number;

  @WholeField(1, DEFAULT_BUDGET_SECONDS, { optional: true, description: 'Seconds. By default the most.' })
  budget?: number;
}

@ApiTags('Advice')
@Controller('v1/contracts/:id')
export class OptimiseController {
  private searches = 0;

  constructor(private readonly ledger: Ledger) {}

  @Post('optimise')
  @HttpCode(200)
  @Allow('read')
  @Does(
    'Find the terms that cost least',
    `Stores nothing. At most ${MAX_SEARCHES} searches run at once on one thread, and one more gets 429. A service with threads queues it.`,
  )
  @Returns(
    "A patch for `what-if`, its saving with and without hindsight, each party's gain, and the notice.",
    optimised,
  )
  async optimise(
    @Param() { id }: ContractPath,
    @Query() query: OptimiseQuery,
    @Body() body: unknown,
  ): Promise<Optimised> {
    refuseBody(body);
    const request = requestOf(query);
    if (this.searches >= MAX_SEARCHES)
      throw new Problem(429, message('too-many-searches', { limit: MAX_SEARCHES }));
    this.searches++;
    try {
      const history = await loadHistory(this.ledger, id, {
        through: request.forecast ? undefined : query.through,
      });
      const today = history.contract.clock.dateAt(this.ledger.journal.now().getTime());
      return await optimise(history, { ...request, today });
    } finally {
      this.searches--;
    }
  }
}

function requestOf(query: OptimiseQuery): OptimiseRequest {
  const { from, through, levers, objective, fix, protectSocios, seed, flow, gwh } = query;
  const isForecast = query.forecast || flow !== undefined || gwh !== undefined;
  if (isForecast && query.forecast === false)
    throw new Refusal(at('forecast', message('forecast-options-unused')));
  return {
    from,
    levers: levers === undefined ? undefined : parseLevers(levers),
    objective,
    fix: fix === undefined ? undefined : parseNames(fix),
    maxGrowthPercent: query.maxGrowth,
    protectSocios,
    seed,
    budgetSeconds: query.budget,
    forecast: isForecast
      ? { flow: flow ?? 'usual', through, gwh: gwh === undefined ? undefined : parseGwh(gwh) }
      : undefined,
  };
}
