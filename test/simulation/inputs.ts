/** Clients that send readings, prices and papers. Each enters in the model only what was acknowledged. */
import { type Document, mergePatch, type Month, Refusal, type Span } from '@porteo/kernel';
import type { Ledger } from '@porteo/ledger';
import type { Reading } from '@porteo/metering';
import type { PriceRows } from '@porteo/regulation';
import { keyOf, type Model } from './model';
import { POINTS } from './scenario';
import { must } from './trace';
import type { Operation, World } from './world';

export const BY = 'client';

export function mustAnswer<T>(answer: T | Refusal): T {
  must(!(answer instanceof Refusal), 'a sound request is not refused', (answer as Refusal)?.message);
  return answer;
}

/** Every month's readings and prices, roughly in order. Some hours are held back, and `fillGaps` may be asked meanwhile. */
export function deliveries(world: World, fillGaps: (model: Model, month: Month) => Operation): Operation[] {
  const { random, scenario, models } = world;
  const timed = scenario.months.flatMap((month, place) => {
    const due = (operation: Operation, delay: number, after = 0) => ({
      at: place + after + random.next() * delay,
      operation,
    });
    const readings = models.flatMap((model) => {
      const all = POINTS.flatMap((point) =>
        scenario.readings(`${model.id}-${point}`, scenario.clock.spanOf(month)),
      );
      const [hole, meter] = [scenario.someHours(), random.pick(all).meter];
      const isLate = (reading: Reading) => reading.meter === meter && isWithin(reading, hole);
      const [late, prompt] = [all.filter(isLate), all.filter((reading) => !isLate(reading))];
      const parts = [prompt.splice(0, random.between(1, prompt.length - 1)), prompt];
      return [
        ...parts.map((part) => due(sendReadings(world, model, 'readings', part), 1.2)),
        ...(late.length > 0
          ? [
              due(fillGaps(model, month), 0.3, 1.3),
              due(sendReadings(world, model, 'late readings', late), 3, 1),
            ]
          : []),
      ];
    });
    const prices = scenario.pricesOfMonth(month).map((rows) => publish(world, 'prices', rows));
    return [...readings, ...prices.map((operation) => due(operation, random.pick([1, 1, 4])))];
  });
  return timed.sort((a, b) => a.at - b.at).map(({ operation }) => operation);
}

function isWithin({ startMs }: Reading, { fromMs, toMs }: Span) {
  return startMs >= fromMs && startMs < toMs;
}

function sendReadings({ cluster, trace }: World, model: Model, name: string, readings: Reading[]): Operation {
  const items = readings.map(({ meter, startMs, minutes, microKwh, revision, kind }) => {
    const start = new Date(startMs).toISOString();
    return { meter, start, minutes, kwh: microKwh / 1e6, revision, estimated: kind === 'estimated' };
  });
  const conflicts = (reading: Reading) =>
    (model.readings.get(keyOf(reading)) ?? reading).microKwh !== reading.microKwh;
  return {
    name,
    detail: `${items.length} from ${JSON.stringify(items[0])}`,
    changes: [`${model.id} readings`],
    async run() {
      const receipt = mustAnswer(await cluster.request(({ ledger }) => ledger.readings.ingest(items, BY)));
      const rejected = new Set(receipt.rejected.map(({ index }) => readings[index]));
      must(
        receipt.accepted + receipt.repeated + rejected.size === items.length,
        'a receipt counts each reading',
      );
      for (const reading of readings.filter((each) => !rejected.has(each))) {
        must(!conflicts(reading), 'the first value of a revision stands', reading.meter);
        model.readings.set(keyOf(reading), reading);
      }
      if (rejected.size > 0) trace.note('conflict');
      return () =>
        must([...rejected].every(conflicts), 'only a conflict is rejected', receipt.rejected[0]?.reason);
    },
  };
}

/** Other values for some hours: a correction at a new revision, and a conflict at one that is taken. Often two race. */
export function correctReadings(world: World, model: Model): Operation[] {
  const { random, scenario } = world;
  const [meter, hours] = [`${model.id}-${random.pick(POINTS)}`, scenario.someHours()];
  const layer = {
    revision: random.between(0, 2),
    kind: random.chance(0.15) ? 'estimated' : 'measured',
  } as const;
  return Array.from({ length: random.pick([1, 1, 2]) }, () =>
    sendReadings(world, model, 'other readings', scenario.readings(meter, hours, layer)),
  );
}

export function repeatReadings(world: World, model: Model): Operation[] {
  const hours = world.scenario.someHours();
  const named = model.contract.meterClocks();
  const sent = [...model.readings.values()].filter(
    (each) => named.has(each.meter) && each.revision >= 0 && isWithin(each, hours),
  );
  return [sendReadings(world, model, 'repeated readings', sent)].map((operation) => ({
    ...operation,
    alone: [`${model.id} papers`],
  }));
}

export function voidCorrection({ cluster, random, scenario }: World, model: Model): Operation[] {
  const corrections = [...model.readings.values()].filter(({ revision }) => revision > 0);
  if (corrections.length === 0) return [];
  const { meter, kind, revision } = random.pick(corrections);
  const topics = [`${model.id} readings`];
  const run = async () => {
    const key = { meter, kind, revision };
    mustAnswer(
      await cluster.request(({ ledger }) =>
        ledger.readings.void(model.contract, key, scenario.span, 'wrong', BY),
      ),
    );
    for (const reading of corrections) model.readings.delete(keyOf({ ...reading, ...key }));
  };
  return [{ name: 'void', detail: `${meter} ${kind} ${revision}`, changes: topics, alone: topics, run }];
}

export function estimate(
  world: World,
  model: Model,
  month = world.random.pick(world.scenario.months),
): Operation[] {
  const run = async () => {
    const answer = await world.cluster.request(({ ledger }) =>
      ledger.estimation.estimate(model.id, month, { by: BY }),
    );
    must(model.estimate(month) !== answer instanceof Refusal, 'gaps are estimated where all have a basis');
  };
  const changes = [`${model.id} readings`];
  return [{ name: 'estimate', detail: month, changes, alone: [...changes, `${model.id} papers`], run }];
}

/** For every contract, or as one's own. */
export function publish(world: World, name: string, rows: Partial<PriceRows>, owner?: Model): Operation {
  const models = owner ? [owner] : world.models;
  const topics = models.map(({ id }) => `${id} prices`);
  return {
    name,
    detail: JSON.stringify(Object.values(rows)[0][0]),
    changes: topics,
    alone: topics,
    async run() {
      mustAnswer(
        await world.cluster.request(({ ledger }) => ledger.prices.publish(rows, owner?.id ?? null, BY)),
      );
      for (const model of models) model.addPrices(rows, owner ? 'own' : 'shared');
    },
  };
}

export function correctPrices(world: World, model: Model): Operation[] {
  const owner = world.random.maybe(model);
  return [publish(world, owner ? 'own prices' : 'corrected prices', world.scenario.priceCorrection(), owner)];
}

/** A paper may be refused, for instance where it overlaps another. It must then leave nothing behind. */
function filing(
  { cluster, trace }: World,
  model: Model,
  [name, what]: [string, unknown],
  send: (ledger: Ledger) => Promise<unknown>,
  enter: () => void,
): Operation {
  const topics = [`${model.id} papers`];
  const run = async () => {
    const answer = await cluster.request(({ ledger }) => send(ledger));
    // The repeat of a withdrawal that went through finds nothing to withdraw.
    if (answer instanceof Refusal && answer.kind !== 'unknown') trace.note('paper refused', answer.message);
    else enter();
  };
  return { name, detail: `${model.id} ${JSON.stringify(what)}`, changes: topics, alone: topics, run };
}

export function register(world: World, model: Model, change: Document = {}): Operation {
  const terms = mergePatch(model.terms, change);
  const send = ({ contracts }: Ledger) => contracts.register(terms, BY);
  return filing(world, model, ['terms', change], send, () => (model.terms = terms));
}

export function amend(world: World, model: Model): Operation[] {
  const paper = { id: world.newId(), ...world.scenario.amendment() };
  const send = ({ contracts }: Ledger) => contracts.amend(model.id, paper, BY);
  return [filing(world, model, ['amendment', paper], send, () => model.papers.amendments.push(paper))];
}

/** A notice that names a new meter is followed by that meter's readings. */
export function notify(world: World, model: Model): Operation[] {
  const { scenario } = world;
  const paper: Document = { id: world.newId(), ...scenario.notice(model.id) };
  const send = ({ contracts }: Ledger) => contracts.notify(model.id, paper, BY);
  const notice = filing(world, model, ['notice', paper], send, () => model.papers.notices.push(paper));
  const meter = (paper.by ?? paper.agreedReadings) as string | undefined;
  if (!meter) return [notice];
  const readings = sendReadings(world, model, 'readings', scenario.readings(meter, scenario.span));
  const run = async () => {
    await notice.run();
    return model.papers.notices.includes(paper) ? readings.run() : undefined;
  };
  return [{ ...notice, changes: [...notice.changes!, ...readings.changes!], run }];
}

export function withdraw(world: World, model: Model): Operation[] {
  const kind = world.random.pick(['amendments', 'notices', 'notices'] as const);
  const papers = model.papers[kind];
  const paper = world.random.pick(papers);
  if (!paper) return [];
  const send = ({ contracts }: Ledger) => contracts.withdraw(model.id, kind, paper.id as string, BY);
  return [filing(world, model, ['withdrawal', paper], send, () => papers.splice(papers.indexOf(paper), 1))];
}
