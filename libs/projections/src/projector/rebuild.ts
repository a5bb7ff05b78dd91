import type { Position } from '@porteo/event-store';
import type { Ledger } from '@porteo/ledger';
import { CodedError, message } from '@porteo/messages';
import type { Database } from '../database/database';
import { Generation } from '../database/generation';
import { ShardWriter } from '../database/shard-writer';
import { ALL_SHARDS } from '../database/shards';
import { Builder, type ProjectorLog } from './builder';
import { LOCK_SILENCE_MS } from './pause';

/** After the first pass, each takes in what was stored during the one before. */
const PASSES = 3;

export interface Rebuilt {
  position: Position;
  /** Contracts that could not be projected. */
  failed: string[];
}

export interface RebuildOptions {
  log: ProjectorLog;
  signal: AbortSignal;
  onProgress?: (contractsLeft: number) => void;
}

/**
 * Makes every view afresh beside the live ones, and then puts them in their place in one step. Running projectors
 * go on from there. Undefined where it was aborted, which leaves the live views as they were.
 */
export async function rebuild(
  ledger: Ledger,
  database: Database,
  options: RebuildOptions,
): Promise<Rebuilt | undefined> {
  let rebuilt: Rebuilt | undefined;
  await database.exclusively(
    'rebuild',
    options.signal,
    async (signal) => {
      await Generation.sweep(database);
      const generation = await Generation.begin(database);
      const writer = await ShardWriter.takeOver(database, generation, ALL_SHARDS);
      if (!writer) throw new CodedError(message('rebuild-taken-over'));
      const builder = new Builder(ledger, writer, options.log);
      for (let pass = 0; pass < PASSES; pass++) {
        await builder.readToHead(signal);
        while (!builder.isIdle && !signal.aborted) {
          options.onProgress?.(builder.backlog.size);
          if (!(await builder.step())) throw new CodedError(message('rebuild-taken-over'));
        }
      }
      if (signal.aborted) return;
      await generation.goLive();
      rebuilt = { position: builder.backlog.read.position, failed: [...builder.failed.keys()] };
      await Generation.sweep(database);
    },
    LOCK_SILENCE_MS,
  );
  return rebuilt;
}
