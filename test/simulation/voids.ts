/** Clients that void documents and reopen months. */
import { Refusal } from '@porteo/kernel';
import { mustBeOnRecord } from './billing';
import { BY } from './inputs';
import { checkResettled } from './invariants';
import type { Model } from './model';
import { must } from './trace';
import type { Operation, World } from './world';

/** Of any document, paid, reversed or not. Often two race. */
export function voidDocument(world: World, model: Model): Operation[] {
  const { random, cluster } = world;
  const number = random.pick(world.documentsOf(model))?.number;
  const stands = world.standingDocumentsOf(model).some((each) => each.number === number);
  const run: Operation['run'] = async () => {
    const answer = await cluster.request(({ ledger }) =>
      ledger.billing.void(model.id, number, 'A mistake', { by: BY }),
    );
    if (answer instanceof Refusal) return world.trace.note('void refused', answer.message);
    return async (round) => {
      mustBeOnRecord(world, model, answer);
      must(
        world.documentsOf(model).filter((each: any) => each.voids === number).length === 1,
        'a document is reversed once',
        number,
      );
      world.trace.count('voids compared');
      if (stands && round.wasCalm(model)) await checkResettled(world, model);
    };
  };
  return Array.from({ length: number ? random.pick([1, 1, 2]) : 0 }, () => ({
    name: 'void',
    detail: number,
    run,
  }));
}

/** In a round of its own: the other clients' models take a closed month to stay closed. */
export function reopen(world: World, model: Model): Operation[] {
  const month = world.closedMonthsOf(model).at(-1);
  if (!month) return [];
  const run: Operation['run'] = async () => {
    const answer = await world.cluster.request(({ ledger }) =>
      ledger.billing.reopen(model.id, month, 'A mistake', { by: BY }),
    );
    if (answer instanceof Refusal) return world.trace.note('reopening refused', answer.message);
    return () => {
      mustBeOnRecord(world, model, { invoices: [], adjustments: answer });
      must(
        !world.standingDocumentsOf(model).some((each) => each.month === month),
        'a reopened month has no document left',
        month,
      );
      world.trace.count('reopenings compared');
    };
  };
  return [{ name: 'reopen', detail: `${model.id} ${month}`, run }];
}
