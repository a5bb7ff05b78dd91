import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { Generation } from '../../libs/projections/src/database/generation';
import { OriginCheck } from '../../libs/projections/src/database/origin';
import { ShardWriter } from '../../libs/projections/src/database/shard-writer';
import { ALL_SHARDS } from '../../libs/projections/src/database/shards';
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

const SHARES = [ALL_SHARDS, ...[0, 1].map((half) => ALL_SHARDS.filter((shard) => shard % 2 === half))];

export async function startProjections({ database }: World) {
  await (await Generation.begin(database)).goLive();
}

/**
 * The projector's two loops, reading and writing at once, without its timers. Either process may take a turn, as
 * if the locks had failed, and with all the shards or half of them. With `toHead` it goes on until nothing is left.
 */
export function project({ cluster, random }: World, toHead = false): Operation {
  const turn = async (node: Node): Promise<boolean> => {
    const sliceMs = random.pick([0, Infinity]);
    const shards = toHead ? ALL_SHARDS : random.pick(SHARES);
    const kept = node.projector;
    node.projector = undefined;
    const isKept = kept && (!toHead || kept.writer.checkpoints.size === shards.length);
    const writer = isKept
      ? kept.writer
      : await ShardWriter.takeOver(node.database, (await Generation.live(node.database))!, shards);
    if (!writer) return false;
    const builder = isKept ? kept : new Builder(node.ledger, writer, log, { sliceMs });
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
  const { checkpoints } = (await Generation.live(world.database))!;
  if (await new OriginCheck(world.store).trusts(checkpoints)) return;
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
  return { position: (await Generation.live(database))!.position, ...Object.fromEntries(views) };
}
