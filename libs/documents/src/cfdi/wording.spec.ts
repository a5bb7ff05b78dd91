import { createHash } from 'node:crypto';
import { CATALOGUE, NAMES } from '@porteo/messages';

const RELEASED = {
  line: `CFAC CMIN CFUR CVUR CF COM CP MARKET_TRANSMISSION MARKET_DISTRIBUTION MARKET_OPERATION MARKET_ANCILLARY ADMIN
    CONEXOS PEE3 LATE PES PEE1 PEE2 PEP NS_ENERGY NS_FIXED NS_DEMAND NS_DISTRIBUTION NS_LOW_VOLTAGE NS_POWER_FACTOR`,
  cause: `corrected-readings corrected-terms amendment notice corrected-prices estimated-price-replaced corrected-rules
    inaccurate-meter true-up undeclared-capacity upheld-dispute`,
  warning: `tax-data-missing uuid-missing irregular-vat unknown-vat-rate regime-not-for-company regime-not-for-individual
    use-not-for-invoice use-not-for-regime`,
};

const spanishOf = (table: Record<string, { es: string }>, keys: string) =>
  createHash('sha256')
    .update(
      keys
        .split(/\s+/)
        .map((key) => table[key]!.es)
        .join('\n'),
    )
    .digest('hex')
    .slice(0, 16);

// A stamped CFDI is written again each time that it is asked for, and must be the same bytes.
test('the Spanish that a CFDI takes from the catalogue is never reworded', () => {
  expect(spanishOf(NAMES.line, RELEASED.line)).toBe('19bb1394399914ab');
  expect(spanishOf(NAMES.cause, RELEASED.cause)).toBe('ccf289841221c508');
  expect(spanishOf(CATALOGUE, RELEASED.warning)).toBe('a2502b75bee3b354');
});
