/** Clients that close, resettle, preview and follow the feed. In a calm round the model knows their answers. */
import { addMonths, type Month, Refusal } from '@porteo/kernel';
import { type Issued, readFeed } from '@porteo/ledger';
import { BY, mustAnswer } from './inputs';
import { checkBilled, checkResettled, statementIn } from './invariants';
import type { Model } from './model';
import { must, mustEqual } from './trace';
import type { Operation, World } from './world';

/** The author of the requests that must store nothing. */
export const ONLOOKER = 'onlooker';

function mustAgree(answer: unknown, fresh: unknown) {
  const [ours, theirs] = [answer, fresh].map((each) => (each instanceof Refusal ? each.message : undefined));
  must(!ours === !theirs, 'a request is refused exactly where a fresh settlement is', ours ?? theirs);
}

export function mustBeOnRecord(world: World, model: Model, { invoices, adjustments }: Issued) {
  const issued = world.documentsOf(model);
  for (const document of [...invoices, ...adjustments]) {
    const stored = issued.find(({ number }) => number === document.number);
    mustEqual(stored, document, 'a document that was answered is in the feed', document.number);
  }
}

/** Of the first open month, or again of a closed one. Often two race. */
export function close(world: World, model: Model): Operation[] {
  const { random, scenario, cluster } = world;
  const open = world.firstOpenMonthOf(model);
  const isRepeat = !scenario.months.includes(open) || (open > scenario.months[0] && random.chance(0.1));
  const month = isRepeat ? random.pick(world.closedMonthsOf(model)) : open;
  const run: Operation['run'] = async () => {
    const answer = await cluster.request(({ ledger }) => ledger.billing.close(model.id, month, { by: BY }));
    return async (round) => {
      if (!isRepeat && round.wasCalm(model)) mustAgree(answer, model.settle(month));
      if (!isRepeat && answer instanceof Refusal) return;
      mustBeOnRecord(world, model, mustAnswer(answer));
      const again = await world.inspector.billing.close(model.id, month, { by: ONLOOKER });
      // A void in the same round may have replaced an invoice since.
      const standing = new Set(world.standingDocumentsOf(model).map(({ number }) => number));
      if (mustAnswer(answer).invoices.every(({ number }) => standing.has(number)))
        mustEqual(again, answer, 'a repeated close gets the same answer', month);
      if (!isRepeat && round.wasCalm(model)) await checkResettled(world, model);
    };
  };
  return Array.from({ length: random.pick([1, 1, 2]) }, () => ({
    name: 'close',
    detail: `${model.id} ${month}`,
    run,
  }));
}

/** It fills the gaps of that month and of closed ones. If it is refused, it must leave no estimate behind. */
export function closeOnEstimates(world: World, model: Model): Operation[] {
  const run: Operation['run'] = async () => {
    const month = world.firstOpenMonthOf(model);
    if (!world.scenario.months.includes(month)) return;
    const answer = await world.cluster.request(({ ledger }) =>
      ledger.estimation.close(model.id, month, { by: BY }),
    );
    if (answer instanceof Refusal) return;
    for (const each of [...world.closedMonthsOf(model), month])
      must(model.estimate(each), 'gaps are estimated only where all have a basis', each);
    return () => mustBeOnRecord(world, model, answer);
  };
  const alone = ['readings', 'papers', 'prices'].map((topic) => `${model.id} ${topic}`);
  return [{ name: 'close on estimates', detail: model.id, changes: alone, alone, run }];
}

export function closeThrough(world: World, model: Model, month: Month): Operation {
  const run: Operation['run'] = async () => {
    const answer = await world.cluster.request(({ ledger }) =>
      ledger.billing.closeThrough(model.id, month, { by: BY }),
    );
    return async (round) => {
      if (!(answer instanceof Refusal)) mustBeOnRecord(world, model, answer);
      if (!round.wasCalm(model)) return;
      mustAgree(answer, model.settle([month, ...world.closedMonthsOf(model)].sort().at(-1)!));
      if (!(answer instanceof Refusal)) await checkResettled(world, model);
    };
  };
  return { name: 'close through', detail: `${model.id} ${month}`, run };
}

export function resettle(world: World, model: Model): Operation[] {
  const last = addMonths(world.firstOpenMonthOf(model), -1);
  const run: Operation['run'] = async () => {
    const answer = await world.cluster.request(({ ledger }) => ledger.billing.resettle(model.id, { by: BY }));
    return async (round) => {
      if (!(answer instanceof Refusal)) mustBeOnRecord(world, model, { invoices: [], adjustments: answer });
      if (!round.wasCalm(model)) return;
      mustAgree(answer, model.settle(last));
      if (!(answer instanceof Refusal)) await checkResettled(world, model);
    };
  };
  return Array.from({ length: world.random.pick([1, 1, 2]) }, () => ({
    name: 'resettle',
    detail: model.id,
    run,
  }));
}

/** Its client does not try again. Whatever it left undone must still be marked, or nobody would know to finish it. */
export function resettleOnce(world: World, model: Model): Operation[] {
  const run: Operation['run'] = async () => {
    await world.cluster.request(({ ledger }) => ledger.billing.resettle(model.id, { by: BY }), 1);
    return async () => {
      if ((await world.inspector.billing.changedMonths(model.id)).size === 0)
        await checkResettled(world, model);
    };
  };
  return [{ name: 'resettle once', detail: model.id, run }];
}

/** What it shows, added to what is issued, must be a fresh settlement. */
export function dryRun(world: World, model: Model): Operation[] {
  const { id } = model;
  const month = [world.firstOpenMonthOf(model), world.scenario.months[2]].sort()[0];
  const before = world.issued.length;
  const run: Operation['run'] = async () => {
    const options = { by: ONLOOKER, dryRun: true };
    const answer = await world.cluster.request(({ ledger }) =>
      ledger.billing.closeThrough(id, month, options),
    );
    return (round) => {
      if (!round.wasCalm(model) || world.issued.length > before) return;
      mustAgree(answer, model.settle(month));
      if (answer instanceof Refusal) return;
      checkBilled(model, month, [...world.documentsOf(model), ...answer.invoices, ...answer.adjustments]);
      world.trace.count('dry runs compared');
    };
  };
  return [{ name: 'dry run', detail: `${id} ${month}`, onlyLooks: true, run }];
}

export function preview(world: World, model: Model): Operation[] {
  const open = world.firstOpenMonthOf(model);
  const month = world.random.pick([
    ...world.scenario.months,
    ...world.scenario.months.filter((each) => each === open),
  ]);
  const run: Operation['run'] = async () => {
    const answer = await world.cluster.request(({ ledger }) => ledger.statements.get(model.id, month));
    return (round) => {
      if (month < open) return mustAnswer(answer);
      if (!round.wasCalm(model) || world.firstOpenMonthOf(model) !== open) return;
      const fresh = model.settle(month, open);
      mustAgree(answer, fresh);
      if (answer instanceof Refusal || fresh instanceof Refusal) return;
      mustEqual(statementIn(answer), fresh.at(-1)!.statement, 'a preview equals a fresh settlement', month);
      world.trace.count('previews compared');
    };
  };
  return [{ name: 'preview', detail: `${model.id} ${month}`, onlyLooks: true, run }];
}

export function followFeed({ cluster, finance, random }: World, limit = random.between(1, 8)): Operation {
  const run = async () => {
    const page = mustAnswer(
      await cluster.request(({ ledger }) => readFeed(ledger.store, { after: finance.cursor, limit })),
    );
    finance.events.push(...page.events);
    finance.cursor = page.cursor;
  };
  return { name: 'feed', changes: ['cursor'], alone: ['cursor'], onlyLooks: true, run };
}
