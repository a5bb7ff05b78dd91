import { type Clock, type Contract, didYouMean, matchMeter, quote, Refusal } from '@porteo/regulation';

/** The meter that a contract means by a name, in the contract's own spelling, with its point's clock. */
export function namedMeter(contract: Contract, name: string): { meter: string; clock: Clock } | undefined {
  const clocks = contract.meterClocks();
  const meter = matchMeter(name, clocks);
  return meter === undefined ? undefined : { meter, clock: clocks.get(meter)! };
}

export function noSuchMeter(contract: Contract, name: string): Refusal {
  const hint = didYouMean(name, contract.meterClocks().keys());
  return new Refusal(`${contract.id} names no meter ${quote(name)}.${hint}`, 'unknown');
}
