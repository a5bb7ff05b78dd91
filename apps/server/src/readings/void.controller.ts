import { Body, Controller, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Clock, Faults, instantOf, INTERVAL_MS, matchMeter, parseWith, type Span } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import { Does, Returns, Takes } from '../http/openapi';
import { ContractPath, DryRunQuery } from '../http/validation';
import { noSuchMeter, storedMeter } from './named-meter';
import { voided, type VoidedAnswer, voiding } from './schemas';

@ApiTags('Readings')
@Controller('v1/contracts/:id/readings')
export class VoidController {
  constructor(private readonly ledger: Ledger) {}

  @Post('void')
  @Allow('settle')
  @Does(
    "Void a meter's readings over a time",
    'They stay in the history. Any reading of a lower revision stands again, and the time can be sent anew.',
  )
  @Takes(voiding)
  @Returns('They count no more.', voided)
  async void(
    @Param() { id }: ContractPath,
    @Query() { dryRun }: DryRunQuery,
    @Body() body: unknown,
    @Key() { by }: Caller,
  ): Promise<VoidedAnswer> {
    const { contract } = await this.ledger.contracts.get(id);
    const { from, to, ...asked } = parseWith(voiding, body);
    const clocks = contract.meterClocks();
    const span = spanOf(from, to, clocks.get(matchMeter(asked.meter, clocks) ?? '') ?? contract.clock);
    const month = contract.clock.monthAt(span.fromMs);
    const { meter, isNamed } = await storedMeter(this.ledger, contract, month, asked.meter);
    const request = { ...asked, ...span, meter };
    const { layers, gapMinutes } = await this.ledger.readings.voidAll(contract, request, by, { dryRun });
    if (layers.length === 0 && !isNamed) throw noSuchMeter(contract, asked.meter);
    return { voided: layers.reduce((count, { readings }) => count + readings, 0), layers, gapMinutes };
  }
}

function spanOf(from: string, to: string, clock: Clock): Span {
  const faults = new Faults();
  const [fromMs = 0, toMs = Infinity] = Object.entries({ from, to }).map(([where, text]) => {
    const ms = faults.attempt(() => instantOf(text, clock), where);
    if (ms && ms % INTERVAL_MS !== 0) faults.add(where, message('void-not-on-boundary'));
    return ms;
  });
  if (toMs <= fromMs) faults.add('to', message('void-ends-too-early'));
  faults.throwIfAny();
  return { fromMs, toMs };
}
