import { type ExpressionBuilder, type Expression, sql, type SqlBool } from 'kysely';
import { type Position, START } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import { FAILED } from '../views/failure';
import type { ViewKind, Views } from '../views/rows';
import { type Checkpoint, earliestOf } from './checkpoint';
import type { Database } from './database';
import { FORMAT } from './generation';
import { LargeViews } from './large-views';
import type { OriginCheck } from './origin';
import type { Tables } from './schema';
import { shardId, shardOf } from './shards';

export interface Selection {
  kind: ViewKind;
  month?: { from: Month; through: Month };
  /** Only whether the row is there, unless it holds a failure. */
  withoutBody?: boolean;
}

interface LiveRow {
  contract: string;
  kind: string;
  month: Month;
  view?: object;
}

/** Names a row in one version. */
const ROW_KEY = sql<string>`v.generation || ' ' || v.kind || ' ' || v.month || ' ' || v.written || ' ' || v.fingerprint || ' ' || v.contract`;

/** Rows of the live generation with their position. Views are shared between requests: change none. */
export class LiveViews {
  constructor(
    /** Of one contract's shard, or else the earliest of all. */
    readonly position: Position,
    private readonly rows: readonly LiveRow[],
  ) {}

  has(kind: ViewKind): boolean {
    return this.rows.some((row) => row.kind === kind);
  }

  /** Oldest month first. */
  all<K extends ViewKind>(kind: K): { contract: string; month: Month; view: Views[K] }[] {
    return this.rows
      .filter((row) => row.kind === kind && row.view)
      .sort((a, b) => Number(a.month > b.month) - Number(a.month < b.month))
      .map(({ contract, month, view }) => ({ contract, month, view: view as Views[K] }));
  }

  one<K extends ViewKind>(kind: K): Views[K] | undefined {
    return this.all(kind)[0]?.view;
  }
}

export class LiveViewReader {
  private readonly large = new LargeViews();

  constructor(
    private readonly database: Database,
    private readonly origin: OriginCheck,
  ) {}

  /** All from one statement, so that a rebuild cannot come between them. Views of another release or store count as none. */
  async read(contract: string | undefined, selections: readonly Selection[]): Promise<LiveViews> {
    const known = this.large.of(contract);
    const withBody = selections.filter(({ withoutBody }) => !withoutBody).map(({ kind }) => kind);
    const rows = await this.database.run((db) =>
      db
        .selectFrom('projection_generations as g')
        .leftJoin('projection_views as v', (join) =>
          join.onRef('v.generation', '=', 'g.id').on((eb) => isSelected(eb, contract, selections)),
        )
        .select(['g.checkpoint', 'v.contract', 'v.kind', 'v.month', ROW_KEY.as('key')])
        .select((eb) => {
          const isWanted = [
            eb('v.fingerprint', '=', FAILED),
            ...withBody.map((kind) => eb('v.kind', '=', kind)),
          ];
          const isNew = known.size > 0 ? [eb(ROW_KEY, 'not in', [...known.keys()])] : [];
          return eb
            .case()
            .when(eb.and([eb.or(isWanted), ...isNew]))
            .then(eb.ref('v.body'))
            .end()
            .as('body');
        })
        .where('g.live', '=', 1)
        .where('g.format', '=', FORMAT)
        .$if(contract !== undefined, (query) => query.where('g.id', 'like', shardId('%', shardOf(contract!))))
        .execute(),
    );
    const checkpoints = [...new Set(rows.map(({ checkpoint }) => checkpoint))].map(
      (text) => JSON.parse(text) as Checkpoint,
    );
    if (rows.length === 0 || !(await this.origin.trusts(checkpoints))) return new LiveViews(START, []);

    const found = rows.flatMap(({ contract: id, kind, month, key, body }): LiveRow[] => {
      if (id === null) return [];
      this.large.noteUsed(key);
      const view = body === null ? known.get(key) : this.large.parse(key, id, body);
      return [{ contract: id, kind: kind!, month: month!, view }];
    });
    return new LiveViews(earliestOf(checkpoints).position, found);
  }
}

function isSelected(
  eb: ExpressionBuilder<{ v: Tables['projection_views'] }, 'v'>,
  contract: string | undefined,
  selections: readonly Selection[],
): Expression<SqlBool> {
  const kinds = selections.map(({ kind }) => kind);
  return eb.and([
    eb('v.kind', 'in', kinds),
    ...(contract === undefined ? [] : [eb('v.contract', '=', contract)]),
    ...selections.flatMap(({ kind, month }) =>
      month ? [eb('v.kind', '<>', kind).or(eb.between('v.month', month.from, month.through))] : [],
    ),
  ]);
}
