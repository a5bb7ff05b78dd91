import { type Clock, matchMeter, type Month, Refusal, type Span, suggestion, without } from '@porteo/kernel';
import { type Ledger, overlaps, sociosTenures } from '@porteo/ledger';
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

/** The meter that a socio means, and the times in which it was not its own. Another's is as unknown as one that does not exist. */
export function sociosMeter(
  contract: Contract,
  socios: readonly string[],
  month: Month,
  name: string,
): { meter: string; hidden: Span[] } {
  const span = contract.clock.spanOf(month);
  const own = new Map([...sociosTenures(contract, socios)].filter(([, times]) => overlaps(times, span)));
  const meter = matchMeter(name, own);
  if (meter === undefined) {
    const hint = suggestion(name, own.keys());
    throw new Refusal(message('meter-not-of-socio', { meter: name, month, hint }), 'unknown');
  }
  return { meter, hidden: without({ fromMs: -Infinity, toMs: Infinity }, own.get(meter)!) };
}

export function noSuchMeter(contract: Contract, name: string): Refusal {
  const hint = suggestion(name, contract.meterClocks().keys());
  return new Refusal(
    message('contract-names-no-meter', { contract: contract.id, meter: name, hint }),
    'unknown',
  );
}
