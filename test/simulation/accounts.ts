/** Clients that pay and dispute. An entry that is refused must leave nothing behind. */
import { type Document, Refusal } from '@porteo/kernel';
import { BY } from './inputs';
import type { Model } from './model';
import type { Operation, World } from './world';

function record(
  world: World,
  model: Model,
  fields: Document,
  entered?: (id: string) => Promise<void>,
): Operation {
  const entry = { id: world.newId(), date: world.today, ...fields };
  return {
    name: fields.kind as string,
    detail: JSON.stringify(entry),
    async run() {
      const answer = await world.cluster.request(({ ledger }) => ledger.accounts.record(model.id, entry, BY));
      if (answer instanceof Refusal) return world.trace.note('entry refused', answer.message);
      model.entries.set(entry.id, entry);
      await entered?.(entry.id);
    },
  };
}

function changingAgreements(model: Model, operation: Operation): Operation {
  return { ...operation, changes: [`${model.id} agreements`], alone: [`${model.id} agreements`] };
}

/** Often two payers race to pay all that is outstanding. */
export function pay(world: World, model: Model): Operation[] {
  const { random } = world;
  const invoice = random.pick(world.documentsOf(model))?.number;
  return Array.from({ length: invoice ? random.between(1, 2) : 0 }, () =>
    record(world, model, { kind: 'payment', invoice, ...(random.chance(0.3) && { amount: 100 }) }),
  );
}

/** A document's amount, a little, or far too much; or a refund of what an earlier deposit had over. */
export function deposit(world: World, model: Model): Operation[] {
  const { random } = world;
  const earlier = random.pick([...model.entries.values()].filter(({ kind }) => kind === 'deposit'));
  if (earlier && random.chance(0.3))
    return [record(world, model, { kind: 'refund', deposit: earlier.id, amount: 50 })];
  const document = random.pick(world.documentsOf(model).filter(({ total }) => Number(total) > 0));
  if (!document) return [];
  const { payer, total, number } = document;
  const amount = random.pick([total, '100.24', '90000000.00']);
  const concept = random.chance(0.3) && { concept: `PAGO ${number}` };
  return [record(world, model, { kind: 'deposit', payer, amount, reference: world.newId(), ...concept })];
}

/** Upholds the dispute that is open, at an agreed amount, or else raises one. */
export function dispute(world: World, model: Model): Operation[] {
  const entries: any[] = [...model.entries.values()];
  const open = entries.find(
    ({ kind, id }) => kind === 'dispute' && !entries.some((each) => each.dispute === id),
  );
  const documents = world.documentsOf(model).filter(({ lines }) => lines.length > 0);
  if (open) {
    const document = documents.find(({ number }) => number === open.invoice)!;
    const { month } = document;
    const line = { ...open.lines[0], amount: `${world.random.between(0, 5000)}.00` };
    const agree = async (id: string) => {
      // What is agreed on an adjustment's line only moves the month's, and the ledger says to where.
      const { entries: stored } = await world.inspector.billing.ledger(model.id);
      const { data }: any = stored.find((each) => each.data.id === id)!;
      const { amount } = 'cause' in document ? data.agreed[0] : line;
      const socio = line.code.startsWith('SOCIO_') ? { socio: document.payer } : {};
      model.agreed.set(id, { point: null, ...line, ...socio, amount, month, dispute: open.id });
    };
    const upheld = { kind: 'dispute-upheld', dispute: open.id, agreed: [line] };
    return [changingAgreements(model, record(world, model, upheld, agree))];
  }
  if (documents.length === 0) return [];
  const { number: invoice, lines } = world.random.pick(documents);
  const { code, point } = world.random.pick(lines);
  return [record(world, model, { kind: 'dispute', invoice, reason: 'Too much', lines: [{ code, point }] })];
}

export function withdrawEntry({ random, cluster }: World, model: Model): Operation[] {
  const id = random.pick([...model.entries.keys()]);
  if (!id) return [];
  const run = async () => {
    const answer = await cluster.request(({ ledger }) => ledger.accounts.withdraw(model.id, id, BY));
    if (answer instanceof Refusal && answer.kind !== 'unknown') return;
    model.entries.delete(id);
    model.agreed.delete(id);
  };
  return [changingAgreements(model, { name: 'entry withdrawn', detail: id, run })];
}
