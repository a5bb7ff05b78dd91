import { parseContractFile } from '@porteo/regulation';
import { TERMS } from '../../../regulation/src/testing/builder';
import { Ledger } from '../ledger';
import { BY, eventTypes, steadyLedger } from '../testing/steady-ledger';

describe('a month that is not over', () => {
  // Mexico City is six hours behind UTC.
  const at = (time: string) => steadyLedger({ now: () => new Date(time) });

  test("cannot be closed until it ends on the contract's clock, though all its readings are there", async () => {
    const { store } = await at('2025-12-01T00:00Z');
    const { billing, estimation } = new Ledger(store, { now: () => new Date('2025-07-01T05:59Z') });
    for (const closer of [billing, estimation]) {
      await expect(closer.close('test', '2025-06', BY)).rejects.toThrow('2025-06 is not over');
      await expect(closer.closeThrough('test', '2025-06', BY)).rejects.toThrow('from 2025-07-01 on');
    }
    expect(await eventTypes(store, ['ledger'])).toEqual([]);

    const later = new Ledger(store, { now: () => new Date('2025-07-01T06:00Z') });
    await expect(later.billing.closeThrough('test', '2025-07', BY)).rejects.toThrow('2025-07 is not over');
    expect((await later.billing.close('test', '2025-06', BY)).invoices).toHaveLength(2);
  });
});

describe('once a month is invoiced', () => {
  const billedElsewhere = { ...TERMS, billedThrough: '2025-06' };

  test.each<[string, (ledger: Ledger) => Promise<unknown>, string]>([
    [
      'a correction',
      ({ contracts }) => contracts.register(billedElsewhere, 'x'),
      'billedThrough: cannot cover 2025-06',
    ],
    [
      'a folder',
      ({ contracts }) => contracts.importFolder(parseContractFile(billedElsewhere), [], 'x'),
      'cannot cover 2025-06',
    ],
    [
      'an amendment',
      ({ contracts }) =>
        contracts.amend('test', { from: '2025-07', terms: { billedThrough: '2025-08' } }, 'x'),
      'cannot cover 2025-07',
    ],
    [
      'an earlier end',
      ({ contracts }) => contracts.register({ ...TERMS, lastMonth: '2025-06' }, 'x'),
      '2025-07 is closed',
    ],
    [
      'another start',
      ({ contracts }) => contracts.register({ ...TERMS, firstMonth: '2025-07' }, 'x'),
      'firstMonth: is on file',
    ],
  ])('%s cannot put it outside what is billed', async (_, change, message) => {
    const ledger = await steadyLedger();
    await ledger.billing.closeThrough('test', '2025-07', BY);
    const head = await ledger.store.head();
    await expect(change(ledger)).rejects.toThrow(message);
    expect(await ledger.store.head()).toBe(head);
  });

  test('later months can still be billed elsewhere, or be the last', async () => {
    const ledger = await steadyLedger();
    await ledger.billing.close('test', '2025-06', BY);
    await ledger.contracts.amend(
      'test',
      { from: '2025-07', terms: { billedThrough: '2025-07', lastMonth: '2025-12' } },
      'x',
    );
    expect((await ledger.billing.close('test', '2025-07', BY)).invoices).toEqual([]);
  });
});

describe.each([{ firstMonth: '2025-07' }, { billedThrough: '2025-06' }])('a close that races %j', (patch) => {
  /** Another process, whose first append to `stream` waits for `meanwhile`. */
  function interrupted({ store, journal }: Ledger, stream: string, meanwhile: () => Promise<unknown>) {
    let pending: typeof meanwhile | undefined = meanwhile;
    const append: typeof store.append = async (name, ...rest) => {
      const work = name === stream ? pending : undefined;
      if (work) pending = undefined;
      await work?.();
      return store.append(name, ...rest);
    };
    const methods = new Proxy(store, {
      get: (target: any, name) => (name === 'append' ? append : target[name]?.bind?.(target)),
    });
    return new Ledger(methods, { now: journal.now });
  }
  const change = ({ contracts }: Ledger) => contracts.register({ ...TERMS, ...patch }, 'x');
  const close = ({ billing }: Ledger) => billing.close('test', '2025-06', BY);
  const invoiced = async ({ store }: Ledger) =>
    (await eventTypes(store, ['ledger'])).includes('InvoiceIssued');

  test('issues nothing if the change is stored while it settles', async () => {
    const ledger = await steadyLedger();
    await Promise.allSettled([close(interrupted(ledger, 'ledger-test', () => change(ledger)))]);
    expect((await ledger.contracts.get('test')).contract.latestTerms).toMatchObject(patch);
    expect(await invoiced(ledger)).toBe(false);
  });

  test('is refused while the change is being stored', async () => {
    const ledger = await steadyLedger();
    await change(
      interrupted(ledger, 'contract-test', () => expect(close(ledger)).rejects.toThrow('is being stored')),
    );
    expect(await invoiced(ledger)).toBe(false);
  });

  test('wins if it is stored first', async () => {
    const ledger = await steadyLedger();
    await expect(change(interrupted(ledger, 'ledger-test', () => close(ledger)))).rejects.toThrow('cannot');
    expect(await invoiced(ledger)).toBe(true);
  });

  test('goes on once a change that was cut off has been sent again', async () => {
    const ledger = await steadyLedger();
    await expect(
      change(interrupted(ledger, 'contract-test', () => Promise.reject(new Error('died')))),
    ).rejects.toThrow('died');
    await change(ledger);
    expect((await ledger.billing.close('test', '2025-07', BY)).invoices).toHaveLength(2);
  });
});
