import { dispute, pay, withdrawEntry } from './accounts';
import { close, closeThrough, dryRun, followFeed, preview, resettle } from './billing';
import * as inputs from './inputs';
import { checkDocuments, checkFeed, checkStore } from './invariants';
import type { Model } from './model';
import { checkProjections, project, startProjections } from './projector';
import { must, Trace } from './trace';
import { type Operation, type Tamper, World } from './world';

const ROUNDS = 28;
const MAX_CLIENTS = 3;
const MAX_FAULTS_A_ROUND = 3;
const TRACE_LINES_SHOWN = 40;

type Client = (world: World, model: Model) => Operation[];

const CLIENTS: [weight: number, client: Client][] = [
  [8, inputs.correctReadings],
  [2, inputs.repeatReadings],
  [1, inputs.voidCorrection],
  [2, inputs.estimate],
  [6, inputs.correctPrices],
  [1, (world, model) => [inputs.register(world, model, world.scenario.change())]],
  [3, inputs.amend],
  [8, inputs.notify],
  [4, inputs.withdraw],
  [2, pay],
  [4, dispute],
  [1, withdrawEntry],
  [9, close],
  [1, (world, model) => [closeThrough(world, model, world.random.pick(world.scenario.months))]],
  [9, resettle],
  [2, dryRun],
  [3, preview],
  [2, (world) => [followFeed(world)]],
  [7, (world) => [project(world)]],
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

  const due = inputs.deliveries(world);
  const auditRound = random.between(1, ROUNDS);
  for (let round = 1; round <= ROUNDS; round++) {
    const chosen = Array.from({ length: random.between(1, MAX_CLIENTS) }, () =>
      random.weighted(CLIENTS)(world, random.pick(models)),
    );
    const offered = [...due.slice(0, random.between(0, 3) * models.length), ...chosen.flat()];
    const played = await playRound(world, offered);
    for (const operation of played) if (due.includes(operation)) due.splice(due.indexOf(operation), 1);
    if (round === auditRound || round === ROUNDS) {
      await playRound(world, [project(world, true)]);
      await checkProjections(world);
    }
  }

  for (const operation of due) await playRound(world, [operation]);
  await playRound(world, models.map((model) => closeThrough(world, model, scenario.months[2])));
  await playRound(world, [followFeed(world, Infinity)]);
  for (const model of models) await checkStore(world, model);
  await checkFeed(world);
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
