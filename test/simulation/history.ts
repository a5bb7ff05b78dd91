import { deposit, dispute, pay, withdrawEntry } from './accounts';
import {
  close,
  closeOnEstimates,
  closeThrough,
  dryRun,
  followFeed,
  preview,
  resettle,
  resettleOnce,
} from './billing';
import * as inputs from './inputs';
import { checkDocuments, checkFeed, checkStore } from './invariants';
import { loseTail } from './lost-tail';
import type { Model } from './model';
import { checkProjections, project, startProjections } from './projector';
import { must, Trace } from './trace';
import { reopen, voidDocument } from './voids';
import { type Operation, type Tamper, World } from './world';

const BUSY_DAYS = 14;
const QUIET_DAYS = 4;
const MAX_CLIENTS = 3;
const MAX_FAULTS_A_ROUND = 3;
const TRACE_LINES_SHOWN = 40;

type Client = (world: World, model: Model) => Operation[];

const CHANGES: [weight: number, client: Client][] = [
  [8, inputs.correctReadings],
  [1, inputs.voidCorrection],
  [6, inputs.correctPrices],
  [1, (world, model) => [inputs.register(world, model, world.scenario.change())]],
  [3, inputs.amend],
  [9, inputs.notify],
  [5, inputs.withdraw],
  [4, dispute],
  [1, withdrawEntry],
];

const ONLOOKERS: [weight: number, client: Client][] = [
  [1, dryRun],
  [2, preview],
];

const CLIENTS: [weight: number, client: Client][] = [
  ...CHANGES,
  ...ONLOOKERS,
  [2, inputs.repeatReadings],
  [1, inputs.estimate],
  [3, pay],
  [3, deposit],
  [10, close],
  [2, closeOnEstimates],
  [1, (world, model) => [closeThrough(world, model, world.random.pick(world.scenario.months))]],
  [5, resettle],
  [3, voidDocument],
  [1, resettleOnce],
  [2, (world) => [followFeed(world)]],
  [6, (world) => [project(world)]],
];

/**
 * Plays the history of a seed, and checks every invariant.
 * @throws Error with the invariant that broke, the last steps, and the command that replays them.
 */
export async function simulate(seed: number, tamper?: Tamper): Promise<Trace> {
  const trace = new Trace();
  const world = await World.open(seed, trace, tamper);
  try {
    await playHistory(world);
    return trace;
  } catch (cause) {
    const steps = trace.lines.slice(process.env.PORTEO_SEED ? 0 : -TRACE_LINES_SHOWN);
    const replay = `Replay it with PORTEO_SEED=${seed} npm run simulate:faults`;
    throw new Error([(cause as Error).message, replay, ...steps].join('\n'), { cause });
  } finally {
    await world.close();
  }
}

async function playHistory(world: World) {
  const { random, scenario, models } = world;
  await startProjections(world);
  await playRound(world, [
    ...models.map((model) => inputs.register(world, model)),
    inputs.publish(world, 'prices', scenario.earlierPrices()),
  ]);

  await playBusyDays(world);
  await playRound(
    world,
    models.map((model) => closeThrough(world, model, random.pick(scenario.months.slice(1)))),
  );
  await playQuietDays(world);
  if (random.chance(0.4)) await playRound(world, reopen(world, random.pick(models)));
  await playRound(
    world,
    models.map((model) => closeThrough(world, model, scenario.months[2])),
  );
  await playRound(world, [followFeed(world, Infinity)]);
  for (const model of models) await checkStore(world, model);
  await checkFeed(world);
}

/** Everything at once, while the months' readings and prices come in. */
async function playBusyDays(world: World) {
  const { random, models } = world;
  let due = inputs.deliveries(world, (model, month) =>
    random.pick([...inputs.estimate(world, model, month), ...closeOnEstimates(world, model)]),
  );
  const auditDay = random.between(2, BUSY_DAYS);
  const lossDay = random.chance(0.5) && random.between(2, BUSY_DAYS);
  for (let day = 1; day <= BUSY_DAYS || due.length > 0; day++) {
    const chosen = Array.from({ length: random.between(1, MAX_CLIENTS) }, () => choose(world, CLIENTS));
    const played = await playRound(world, [
      ...due.slice(0, random.between(1, 3) * models.length),
      ...chosen.flat(),
    ]);
    due = due.filter((operation) => !played.includes(operation));
    if (random.chance(0.2)) await playRound(world, choose(world, ONLOOKERS));
    if (random.chance(0.08)) await playRound(world, reopen(world, random.pick(models)));
    if (day === lossDay) await playLoss(world, due.slice(0, 2));
    if (day === auditDay) await auditProjections(world);
  }
}

/** The store loses some rounds. The readings that were acknowledged in them are sent again, and so are `deliveries`, which stay due. */
async function playLoss(world: World, deliveries: Operation[]) {
  const { random, models } = world;
  const model = random.pick(models);
  const readings = inputs.correctReadings(world, model).slice(0, 1);
  await loseTail(world, async () => {
    await playRound(world, [...readings, ...deliveries, ...choose(world, CLIENTS)]);
    await playRound(world, [...close(world, model), ...choose(world, CLIENTS), project(world)]);
    await playRound(world, [followFeed(world, Infinity)]);
  });
  await playRound(world, readings);
  await checkStore(world, model);
  await auditProjections(world);
}

/** One change at a time. Among many, a change that marks too little hides behind one that marks the same month. */
async function playQuietDays(world: World) {
  const { random, models } = world;
  const auditDay = random.between(1, QUIET_DAYS);
  for (let day = 1; day <= QUIET_DAYS; day++) {
    if (day === auditDay) await playRound(world, [project(world, true)]);
    await playRound(world, choose(world, CHANGES));
    if (random.chance(0.3)) await playRound(world, choose(world, ONLOOKERS));
    if (random.chance(0.4)) await playRound(world, resettleOnce(world, random.pick(models)));
    if (day === auditDay) await auditProjections(world);
    await playRound(
      world,
      models.flatMap((model) => resettle(world, model)),
    );
  }
}

async function auditProjections(world: World) {
  await playRound(world, [project(world, true)]);
  await checkProjections(world);
}

function choose(world: World, clients: [number, Client][]): Operation[] {
  const operations = world.random.weighted(clients)(world, world.random.pick(world.models));
  return operations.length > 0 ? operations : choose(world, clients);
}

/** Runs operations at the same time, under faults, until each has its answer. Answers with those that it ran. */
async function playRound(world: World, offered: Operation[]): Promise<Operation[]> {
  const { cluster, random, store, trace, models } = world;
  const operations: Operation[] = [];
  for (const each of offered)
    if (!operations.some((other) => excludes(each, other) || excludes(other, each))) operations.push(each);
  trace.note('round');
  for (const { name, detail } of operations) trace.note(name, detail);

  const head = await store.head();
  cluster.faultsLeft = random.between(0, MAX_FAULTS_A_ROUND);
  const checks = await cluster.scheduler.drive(Promise.all(operations.map((operation) => operation.run())));
  if (operations.every(({ onlyLooks }) => onlyLooks))
    must((await store.head()) === head, 'previews and dry runs leave no trace');

  await world.endDay();
  const changes = operations.flatMap((operation) => operation.changes ?? []);
  const wasCalm = ({ id }: Model) => !changes.some((topic) => topic.startsWith(`${id} `));
  for (const model of models) {
    if (!wasCalm(model)) model.inputsChanged();
    checkDocuments(world, model);
  }
  for (const check of checks) await check?.({ wasCalm });
  return operations;
}

function excludes({ alone = [] }: Operation, { changes = [] }: Operation) {
  return alone.some((topic) => changes.includes(topic));
}
