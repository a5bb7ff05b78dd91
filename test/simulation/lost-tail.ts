import { Refusal } from '@porteo/kernel';
import { readFeed } from '@porteo/ledger';
import { rebuildIfLost } from './projector';
import { must } from './trace';
import type { World } from './world';

/**
 * Plays some rounds, and then switches to a copy of the store from before them. The models go back with it. The
 * processes are told nothing: each must find out for itself, even once another has taken the store past its position.
 */
export async function loseTail(world: World, playDoomed: () => Promise<void>) {
  const { cluster, finance, random, trace } = world;
  const goBack = await world.copy();
  await playDoomed();
  goBack();
  trace.note('tail lost');
  if (random.chance(0.7)) cluster.restartOne();
  await rebuildIfLost(world);

  const holdsLost = finance.events.some(({ id }) => !world.issued.some((kept) => kept.id === id));
  const answer = await readFeed(world.store, { after: finance.cursor, limit: 1 }).catch((error) => error);
  must(!holdsLost || answer instanceof Refusal, 'a cursor behind a lost event is refused');
  if (!(answer instanceof Refusal)) return;
  trace.note('cursor refused');
  Object.assign(finance, { events: [], cursor: undefined });
}
