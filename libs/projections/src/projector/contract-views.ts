import { hash } from 'node:crypto';
import type { Month } from '@porteo/kernel';
import type { Balances, KnownMeans } from '@porteo/regulation';
import type { ShardWriter } from '../database/shard-writer';
import type { BankView, ClosedBank, RunningMonth } from '../views/bank';
import type { LastReading } from '../views/coverage';
import type { MonthSummary } from '../views/month';
import type { OpenFinding } from '../views/needs';
import type { Row, ViewKind, Views, Writes } from '../views/rows';

/** Where the settlement of open months can be taken up again, while nothing before it changes. */
export interface ResumePoint {
  closed: ClosedBank;
  /** Those of the closed months, as a resettlement would leave them. */
  openFindings: OpenFinding[];
  month: Month;
  opening: Balances;
}

const BANK_KINDS = ['bank', 'running'] as const;
const KEPT_KINDS: ReadonlySet<ViewKind> = new Set([...BANK_KINDS, 'month', 'last-readings'] as const);
/** The fingerprints, the means and the point to resume at. */
const OTHER_BYTES = 10_000;

export function fingerprintOf(value: unknown): string {
  return hash('sha1', typeof value === 'string' ? value : JSON.stringify(value), 'base64');
}

/** What is stored for one contract, as far as the projector needs it to leave the unchanged rows alone. */
export class ContractViews {
  readonly months = new Map<Month, MonthSummary>();
  readonly lastReadings = new Map<Month, LastReading[]>();
  readonly means: KnownMeans = new Map();
  resume?: ResumePoint;
  bank?: BankView;
  /** It goes ahead of its row, with the bank. */
  running?: RunningMonth;
  private readonly fingerprints = new Map<string, string>();
  private readonly sizes = new Map<string, number>();
  private writes: Writes = { put: [], remove: [] };

  private constructor(
    private readonly contract: string,
    /** Otherwise it has only what the bank needs to go ahead. */
    readonly isComplete: boolean,
    rows: readonly Row[],
  ) {
    for (const row of rows) this.remember(row, KEPT_KINDS.has(row.kind) && JSON.parse(row.body));
  }

  static async load(writer: ShardWriter, contract: string): Promise<ContractViews> {
    const kinds = [...KEPT_KINDS, 'standing', 'demand-windows', 'revisions', 'reading-months'] as const;
    return new ContractViews(contract, true, await writer.rows(contract, kinds));
  }

  static async loadBank(writer: ShardWriter, contract: string): Promise<ContractViews> {
    return new ContractViews(contract, false, await writer.rows(contract, BANK_KINDS));
  }

  /** Roughly the memory that it holds. */
  get bytes(): number {
    return [...this.sizes.values()].reduce((total, size) => total + size, OTHER_BYTES);
  }

  fingerprint(kind: ViewKind, month: Month): string | undefined {
    return this.fingerprints.get(kind + month);
  }

  /** Writes a row unless it has this fingerprint, which is by default that of its content. */
  put<K extends ViewKind>(kind: K, month: Month, view: Views[K], inputs?: string): void {
    const body = JSON.stringify(view);
    const fingerprint = inputs ?? fingerprintOf(body);
    if (this.fingerprint(kind, month) === fingerprint) return;
    const row = { contract: this.contract, kind, month, fingerprint, body };
    this.remember(row, view);
    this.writes.put.push(row);
  }

  remove(kind: ViewKind, month: Month): void {
    this.fingerprints.delete(kind + month);
    this.sizes.delete(kind + month);
    if (kind === 'month') this.months.delete(month);
    this.writes.remove.push({ contract: this.contract, kind, month });
  }

  takeWrites(): Writes {
    const { writes } = this;
    this.writes = { put: [], remove: [] };
    return writes;
  }

  private remember({ kind, month, fingerprint, body }: Row, view: unknown): void {
    this.fingerprints.set(kind + month, fingerprint);
    if (KEPT_KINDS.has(kind)) this.sizes.set(kind + month, body.length);
    if (kind === 'bank') this.bank = view as BankView;
    if (kind === 'running') this.running = view as RunningMonth;
    if (kind === 'month') this.months.set(month, view as MonthSummary);
    if (kind === 'last-readings') this.lastReadings.set(month, view as LastReading[]);
  }
}
