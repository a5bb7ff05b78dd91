import { type Clock, matchMeter, type Month, Refusal, suggestion } from '@porteo/kernel';
import type { Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';

/**
 * The meter that a request means, in the contract's own spelling, with its point's clock. Where a month has readings
 * under the very name that was asked, it means those, although the contract spells it otherwise.
 */
export async function storedMeter(
  ledger: Ledger,
  contract: Contract,
  month: Month,
  name: string,
): Promise<{ meter: string; clock: Clock; isNamed: boolean }> {
  const clocks = contract.meterClocks();
  const isStored = !clocks.has(name) && (await ledger.readings.month(contract.id, month)).book.extent(name);
  const meter = (isStored ? undefined : matchMeter(name, clocks)) ?? name;
  return { meter, clock: clocks.get(meter) ?? contract.clock, isNamed: clocks.has(meter) };
}

export function noSuchMeter(contract: Contract, name: string): Refusal {
  const hint = suggestion(name, contract.meterClocks().keys());
  return new Refusal(
    message('contract-names-no-meter', { contract: contract.id, meter: name, hint }),
    'unknown',
  );
}
