import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { Generation } from '../../libs/projections/src/database/generation';
import { OriginCheck } from '../../libs/projections/src/database/origin';
import { Builder } from '../../libs/projections/src/projector/builder';
import type { Node } from './cluster';
import { mustAnswer } from './inputs';
import { must, mustEqual } from './trace';
import type { Operation, World } from './world';

const signal = new AbortController().signal;
const log: ProjectorLog = {
  info: () => undefined,
  error: (fields) => must(false, 'every contract can be projected', (fields as { err: Error }).err.stack),
};

export async function startProjections({ database }: World) {
  await (await Generation.begin(database)).goLive();
}

/**
 * The projector's two loops, reading and writing at once, without its timers. Either process may take a turn, as
 * if the lock had failed. With `toHead` it goes on until nothing is left.
 */
export function project({ cluster, random }: World, toHead = false): Operation {
  const turn = async (node: Node): Promise<boolean> => {
    const sliceMs = random.pick([0, Infinity]);
    const builder =
      node.projector ?? new Builder(node.ledger, (await Generation.live(node.database))!, log, sliceMs);
    node.projector = undefined;
    const [, isOurs] = await Promise.all([builder.readToHead(signal), builder.step()]);
    if (!isOurs || !(await builder.stepBanks()) || !(await builder.step())) return false;
    node.projector = builder;
    return builder.isIdle || !toHead;
  };
  const run = async () => {
    while (!mustAnswer(await cluster.request(turn)));
  };
  return { name: 'project', changes: ['views'], alone: ['views'], onlyLooks: true, run };
}

/** As the projector does before it goes on from a checkpoint. */
export async function rebuildIfLost(world: World) {
  const { checkpoint } = (await Generation.live(world.database))!;
  if (await new OriginCheck(world.store).trusts(checkpoint)) return;
  world.trace.note('views of lost events');
  await rebuild(world.freshLedger(), world.database, { log, signal });
}

/** The live views must have reached the head. */
export async function checkProjections(world: World) {
  const database = new Database(':memory:');
  try {
    await rebuild(world.freshLedger(), database, { log, signal });
    mustEqual(await viewsIn(world.database), await viewsIn(database), 'rebuilt projections equal live ones');
    world.trace.count('rebuilds compared');
  } finally {
    await database.close();
  }
}

async function viewsIn(database: Database) {
  const rows = await database.run((db) => db.selectFrom('projection_views').selectAll().execute());
  const views = rows.map(({ contract, kind, month, body }) => [
    `${contract} ${kind} ${month}`,
    JSON.parse(body),
  ]);
  return { position: (await Generation.live(database))!.checkpoint.position, ...Object.fromEntries(views) };
}
