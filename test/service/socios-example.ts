import type { Ledger } from '@porteo/ledger';
import { steady, steadyPrices } from '../../libs/ledger/src/testing/steady-ledger';
import { aLoad, indexed, TERMS } from '../../libs/regulation/src/testing/builder';
import { scratch } from '../support/cli';
import { startService } from '../support/service';

export const VALLE = '/v1/contracts/valle';
export const CLOSED = ['2025-06', '2025-07', '2025-08'];
export const OPEN = '2025-09';

const taxpayer = (rfc: string, name: string) => ({
  rfc,
  name,
  regime: '601',
  postalCode: '06600',
  use: 'G03',
});
const fixed = (amount: number) => ({ kind: 'fixed', amount, index: 'none' });

/** The kW are uneven, so that no two parties have a figure in common. */
export const LOADS = {
  horno: { name: 'Horno Flotado', meter: 'M-HORNO', rpu: '905911774408', capacityKw: 1583.71, kw: 1217.31 },
  telar: { name: 'Telares Huastecos', meter: 'M-TELAR', rpu: '916962512071', capacityKw: 877.13, kw: 713.97 },
  bodega: { name: 'Bodega Poniente', meter: 'M-BODEGA', rpu: '768658379210', capacityKw: 337.89, kw: 251.43 },
  alberca: {
    name: 'Alberca Laguna',
    meter: 'M-ALBERCA',
    rpu: '262497431077',
    capacityKw: 153.87,
    kw: 131.17,
  },
  noria: { name: 'Noria Ejidal', meter: 'M-NORIA', rpu: '597470451149', capacityKw: 91.73, kw: 67.79 },
};

/** `noria` has no socio, and `bodega` passes to `vidriera` from July. */
export const SOCIOS = {
  vidriera: {
    name: 'Cristales del Golfo',
    loads: ['horno'],
    price: fixed(1.3777),
    wheeling: 'passed-through',
    tax: taxpayer('CGO010101AB1', 'CRISTALES DEL GOLFO'),
  },
  textilera: {
    name: 'Hilados Peñón',
    loads: ['telar', 'bodega'],
    price: { kind: 'discount', percent: 14.6 },
    wheeling: 'passed-through',
    tax: taxpayer('HPE020202CD2', 'HILADOS PEÑON'),
  },
  hotelera: {
    name: 'Posadas Coral',
    loads: ['alberca'],
    price: fixed(1.4277),
    tax: taxpayer('PCO030303EF3', 'POSADAS CORAL'),
  },
};

const SOURCE_KW = { '2025-06': 2731.7, '2025-07': 1713.3, '2025-08': 2011.9, '2025-09': 2213.1 };

async function settleValle(ledger: Ledger) {
  const by = 'key-tesoreria-0123456789';
  const loads = Object.entries(LOADS).map(([id, { kw, ...load }], place) => [
    id,
    aLoad({ ...load, priority: place + 1, selfSupplyShare: 0.2 }),
  ]);
  const terms = {
    ...TERMS,
    id: 'valle',
    name: 'Hidroeléctrica El Valle',
    source: { ...TERMS.source, localLoadKw: 90, adminCharge: indexed(2810.47) },
    loads: Object.fromEntries(loads),
    socios: SOCIOS,
    tax: { permisionario: taxpayer('HVA040404GH4', 'HIDROELECTRICA EL VALLE') },
  };
  await ledger.contracts.register(terms, by);
  await ledger.prices.publish(steadyPrices('2025-06', OPEN), null, by);
  for (const [place, [month, kw]] of Object.entries(SOURCE_KW).entries()) {
    const ofLoads = Object.values(LOADS).flatMap((load) => steady(load.meter, month, load.kw + place * 7));
    await ledger.readings.ingest([...steady('PI', month, kw), ...ofLoads], by);
  }
  await ledger.billing.closeThrough('valle', CLOSED.at(-1)!, { by });

  const record = (entry: object) => ledger.accounts.record('valle', { date: '2025-12-01', ...entry }, by);
  for (const payer of [...Object.keys(SOCIOS), 'permisionario', 'noria']) {
    await record({ kind: 'payment', id: `pago-${payer}`, month: '2025-06', payer });
    await record({
      kind: 'dispute',
      id: `queja-${payer}`,
      month: '2025-08',
      payer,
      reason: `Lo dice ${payer}`,
    });
  }
  const uphold = (payer: string, code: string, amount: number) =>
    record({ kind: 'dispute-upheld', dispute: `queja-${payer}`, agreed: [{ code, amount }] });
  await uphold('hotelera', 'SOCIO_ENERGY', 71_234.56);
  await uphold('permisionario', 'ADMIN', 1234.57);
  const socios = { textilera: { loads: ['telar'] }, vidriera: { loads: ['horno', 'bodega'] } };
  await ledger.contracts.amend('valle', { id: 'cesion-bodega', from: '2025-07', terms: { socios } }, by);
  // In a month of shortage, one load's correction moves what the others get.
  await ledger.readings.ingest(steady('M-HORNO', '2025-07', 301.77, { revision: 2 }), by);
  await ledger.billing.resettle('valle', { by });
}

/** Three closed months and an open one, with a moved load, adjustments, payments and disputes. */
export async function startValle() {
  const clock = { now: new Date('2025-12-01T18:00:00Z') };
  const data = scratch();
  const service = await startService({ PORTEO_DATA: data }, { now: () => clock.now });
  await settleValle(service.ledger);
  const keyOf = async (socio: string, more = {}) =>
    (await service.api.post('/v1/keys', { role: 'read', contracts: ['valle'], socios: [socio], ...more }))
      .body;
  return { ...service, data, clock, keyOf };
}
