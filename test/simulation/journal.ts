/** The journal, the aging and the accounts are worked out apart, and must agree. */
import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { Ledger } from '@porteo/ledger';
import type { Model } from './model';
import { must, mustEqual } from './trace';
import type { World } from './world';

const OWNER = 'permisionario';
const OWED = ['receivable', 'payable', 'customerAdvances', 'supplierAdvances'];

const total = (amounts: (string | Decimal)[]) => pesosText(sum(amounts.map((each) => new Decimal(each))));
const signed = (amount: string, isIn: boolean) => new Decimal(amount).times(isIn ? 1 : -1);

export async function checkJournal({ accounts }: Ledger, world: World, model: Model) {
  const { id } = model;
  const { polizas } = await accounts.polizas(id);
  const booked = (roles: string[], { party = '', through = '9999' } = {}) =>
    total(
      polizas
        .filter(({ date }) => date <= through)
        .flatMap(({ postings }) => postings)
        .filter((each) => roles.includes(each.role) && each.party === (party || each.party))
        .map(({ debit, credit }) => new Decimal(debit).minus(credit)),
    );
  must(new Set(polizas.map((each) => each.id)).size === polizas.length, 'pólizas have ids of their own');

  const all = await accounts.list(id);
  const own = all.find(({ party }) => party === OWNER)!;
  mustEqual(booked(OWED), total([signed(own.balance, false)]), 'the journal agrees with the accounts');
  const payers = [...own.documents.map(({ payer }) => payer), ...own.payments.map(({ from }) => from)];
  for (const { party, balance } of all.filter(({ party }) => party !== OWNER && party !== 'suministrador'))
    mustEqual(
      booked(OWED, { party }),
      payers.includes(party) ? balance : '0.00',
      "the journal has each socio's balance, and no load's",
    );
  const cash = own.payments.map(({ amount, to }) => signed(amount, to === OWNER));
  mustEqual(booked(['bank']), total(cash), 'the bank has every payment');
  const billed = world.documentsOf(model).filter(({ payer, payee }) => payer === OWNER || payee === OWNER);
  const net = (part: 'subtotal' | 'vat') =>
    total(billed.map((each) => signed(each[part], each.payer === OWNER)));
  mustEqual(booked(['revenue', 'expense']), net('subtotal'), 'the journal has every document');
  mustEqual(
    booked(['vatToCollect', 'vatCollected', 'vatToPay', 'vatPaid']),
    net('vat'),
    'the journal has all IVA',
  );

  for (const asOf of new Set(polizas.map(({ date }) => date))) {
    const aged = (await accounts.aging(id, { asOf, party: OWNER })).accounts;
    const owed = total(aged.map(({ balance, payee }) => signed(balance, payee === OWNER)));
    mustEqual(booked(OWED, { through: asOf }), owed, 'the journal agrees with the aging on every day');
  }
  for (const { amount, applied, unapplied, id: deposit, kind } of own.payments) {
    const refunds = [...model.entries.values()].filter((entry) => entry.deposit === deposit);
    const parts = [...applied, ...refunds].map((part) => part.amount as string);
    if (kind === 'deposit') mustEqual(total([...parts, unapplied]), amount, 'a deposit is used exactly once');
  }
}
