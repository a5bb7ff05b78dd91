import { type Position, START } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import type { ViewKind, Views } from '../views/rows';
import type { Checkpoint } from './checkpoint';
import type { Database } from './database';
import { FORMAT } from './generation';
import type { OriginCheck } from './origin';

export interface Selection {
  kind: ViewKind;
  month?: { from: Month; through: Month };
}

/** Rows of the live generation with its position, all from one statement, so that a rebuild cannot come between them. */
export class LiveViews {
  private constructor(
    readonly position: Position,
    private readonly rows: readonly {
      contract: string | null;
      kind: string | null;
      month: string | null;
      body: string | null;
    }[],
  ) {}

  /** Views of another release or another store count as none. */
  static async read(
    database: Database,
    origin: OriginCheck,
    contract: string | undefined,
    selections: readonly Selection[],
  ): Promise<LiveViews> {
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
        .select(['g.checkpoint', 'v.contract', 'v.kind', 'v.month', 'v.body'])
        .where('g.live', '=', 1)
        .where('g.format', '=', FORMAT)
        .orderBy('v.month')
        .execute(),
    );
    const checkpoint = rows[0] && (JSON.parse(rows[0].checkpoint) as Checkpoint);
    return checkpoint && (await origin.trusts(checkpoint))
      ? new LiveViews(checkpoint.position, rows)
      : new LiveViews(START, []);
  }

  /** Oldest month first. */
  all<K extends ViewKind>(kind: K): { contract: string; month: Month; view: Views[K] }[] {
    return this.rows
      .filter((row) => row.kind === kind)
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
