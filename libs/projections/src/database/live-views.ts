import { type Position, START } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import { FAILED } from '../views/failure';
import type { ViewKind, Views } from '../views/rows';
import { type Checkpoint, earliestOf } from './checkpoint';
import type { Database } from './database';
import { FORMAT } from './generation';
import type { OriginCheck } from './origin';
import { shardId, shardOf } from './shards';

export interface Selection {
  kind: ViewKind;
  month?: { from: Month; through: Month };
  /** Only whether the row is there, unless it holds a failure. */
  withoutBody?: boolean;
}

interface LiveRow {
  contract: string | null;
  kind: string | null;
  month: string | null;
  body: string | null;
}

/** Rows of the live generation with its position, all from one statement, so that a rebuild cannot come between them. */
export class LiveViews {
  private constructor(
    /** Of one contract's shard, or else the earliest of all. */
    readonly position: Position,
    private readonly rows: readonly LiveRow[],
  ) {}

  /** Views of another release or another store count as none. */
  static async read(
    database: Database,
    origin: OriginCheck,
    contract: string | undefined,
    selections: readonly Selection[],
  ): Promise<LiveViews> {
    const withBody = selections.filter(({ withoutBody }) => !withoutBody).map(({ kind }) => kind);
    const rows = await database.run((db) =>
      db
        .selectFrom('projection_generations as g')
        .leftJoin('projection_views as v', (join) =>
          join
            .onRef('v.generation', '=', 'g.id')
            .on(
              'v.kind',
              'in',
              selections.map(({ kind }) => kind),
            )
            .on((eb) =>
              eb.and([
                ...(contract === undefined ? [] : [eb('v.contract', '=', contract)]),
                ...selections.flatMap(({ kind, month }) =>
                  month
                    ? [eb('v.kind', '<>', kind).or(eb.between('v.month', month.from, month.through))]
                    : [],
                ),
              ]),
            ),
        )
        .select(['g.checkpoint', 'v.contract', 'v.kind', 'v.month'])
        .select((eb) =>
          eb
            .case()
            .when(
              eb.or([eb('v.fingerprint', '=', FAILED), ...withBody.map((kind) => eb('v.kind', '=', kind))]),
            )
            .then(eb.ref('v.body'))
            .end()
            .as('body'),
        )
        .where('g.live', '=', 1)
        .where('g.format', '=', FORMAT)
        .$if(contract !== undefined, (query) => query.where('g.id', 'like', shardId('%', shardOf(contract!))))
        .execute(),
    );
    const checkpoints = [...new Set(rows.map(({ checkpoint }) => checkpoint))].map(
      (text) => JSON.parse(text) as Checkpoint,
    );
    return rows.length > 0 && (await origin.trusts(checkpoints))
      ? new LiveViews(earliestOf(checkpoints).position, rows)
      : new LiveViews(START, []);
  }

  has(kind: ViewKind): boolean {
    return this.rows.some((row) => row.kind === kind);
  }

  /** Oldest month first. */
  all<K extends ViewKind>(kind: K): { contract: string; month: Month; view: Views[K] }[] {
    return this.rows
      .filter((row) => row.kind === kind && row.body !== null)
      .sort((a, b) => a.month!.localeCompare(b.month!))
      .map(({ contract, month, body }) => ({
        contract: contract!,
        month: month!,
        view: JSON.parse(body!) as Views[K],
      }));
  }

  one<K extends ViewKind>(kind: K): Views[K] | undefined {
    return this.all(kind)[0]?.view;
  }
}
