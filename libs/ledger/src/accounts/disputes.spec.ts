import { parseAccountEntries } from '@porteo/regulation';
import { verify } from '../analysis/verify';
import type { Ledger } from '../ledger';
import { tampered } from '../testing/tampered';
import { BY, steadyLedger } from '../testing/steady-ledger';

const date = '2025-12-01';
const dispute = (id: string, adjustment: number, code = 'CMIN') => ({
  kind: 'dispute',
  id,
  date,
  month: '2025-06',
  payer: 'permisionario',
  adjustment,
  reason: 'No',
  lines: [{ code }],
});
const uphold = (id: string, amount: number) => ({
  kind: 'dispute-upheld',
  id: `${id}-upheld`,
  date,
  dispute: id,
  agreed: [{ code: 'CMIN', amount }],
});

/** June's CMIN is invoiced at 23,040, and adjusted by 5,760 and then by 11,520. */
async function adjustedTwice() {
  const ledger = await steadyLedger();
  await ledger.billing.close('test', '2025-06', BY);
  for (const amount of [0.05, 0.07]) {
    await ledger.contracts.amend('test', { from: '2025-06', terms: { convenio: { m: { amount } } } }, 'x');
    await ledger.billing.resettle('test', BY);
  }
  return ledger;
}

async function credited(ledger: Ledger, ...entries: object[]) {
  for (const entry of entries) await ledger.accounts.record('test', entry, 'x');
  return (await ledger.billing.resettle('test', BY)).map(({ subtotal }) => subtotal);
}

describe("a dispute of an adjustment's line", () => {
  test("has that document's amounts", async () => {
    const ledger = await adjustedTwice();
    expect(await credited(ledger, dispute('d', 1), uphold('d', 0))).toEqual(['-5760.00']);
    expect(await ledger.accounts.disputes('test')).toMatchObject([
      { scope: 'document', lines: [{ billed: '5760.00' }], agreed: [{ amount: '0.00' }] },
    ]);
    expect((await verify(ledger, 'test')).doubts).toEqual([]);
  });

  test('must name a line that the adjustment has', async () => {
    await expect(credited(await adjustedTwice(), dispute('d', 1, 'ADMIN'))).rejects.toThrow(
      'not among the lines of adjustment',
    );
  });

  test('adds to an agreement on another adjustment, and replaces one on the same', async () => {
    const ledger = await adjustedTwice();
    expect(
      await credited(ledger, dispute('d', 1), uphold('d', 5000), dispute('e', 2), uphold('e', 11000)),
    ).toEqual(['-1280.00']);
    expect(await credited(ledger, dispute('f', 1), uphold('f', 4000))).toEqual(['-1000.00']);
    await expect(ledger.accounts.withdraw('test', 'd-upheld', 'x')).rejects.toThrow('"f-upheld" builds on');
  });

  test('whose agreed amount is edited in a folder is credited once, as are those that build on it', async () => {
    const ledger = await adjustedTwice();
    const send = async (amount: number) => {
      const entries = [dispute('d', 1), uphold('d', amount), dispute('e', 2), uphold('e', 11000)];
      const dated = entries.map((entry, place) => ({ ...entry, date: `2025-11-0${place + 1}` }));
      // The second dispute waits until the first is resettled.
      const round = async () => {
        await ledger.accounts.importFolder('test', parseAccountEntries(dated), 'x');
        return Number((await credited(ledger))[0] ?? 0);
      };
      return (await round()) + (await round());
    };
    expect(await send(5000)).toBe(-1280);
    expect(await send(4000)).toBe(-1000);
  });

  test("that was stored without a scope is about the month's line, even once it is edited", async () => {
    const { store, accounts } = await adjustedTwice();
    await accounts.importFolder('test', parseAccountEntries([dispute('d', 1)]), 'x');
    const ledger = tampered(store, ({ data }) => data.reason === 'No' && delete data.scope);
    const entries = [{ ...dispute('d', 1), reason: 'Edited' }, uphold('d', 40000)];
    await ledger.accounts.importFolder('test', parseAccountEntries(entries), 'x');
    expect(await credited(ledger)).toEqual(['-320.00']);
  });
});
