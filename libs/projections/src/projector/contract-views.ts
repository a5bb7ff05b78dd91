import { hash } from 'node:crypto';
import type { Month } from '@porteo/kernel';
import type { Balances, KnownMeans, Sums } from '@porteo/regulation';
import type { Generation } from '../database/generation';
import type { BankView, ClosedBank } from '../views/bank';
import type { LastReading } from '../views/coverage';
import type { MonthSummary } from '../views/month';
import type { OpenFinding } from '../views/needs';
import type { ViewKind, Views, Writes } from '../views/rows';

/** Where the settlement of open months can be taken up again, while nothing before it changes. */
export interface ResumePoint {
  closed: ClosedBank;
  /** Those of the closed months, as a resettlement would leave them. */
  openFindings: OpenFinding[];
  month: Month;
  opening: Balances;
}

/** What the bank of a running month goes on from, without a settlement of the whole month. */
export interface RunningMonth {
  month: Month;
  opening: Balances;
  sums: Sums;
  /** Of the contract's stream and of the month's readings, as `sums` has them. */
  revisions: { contract: number; readings: number };
  bank: BankView;
}

export function fingerprintOf(value: unknown): string {
  return hash('sha1', typeof value === 'string' ? value : JSON.stringify(value), 'base64');
}

/** What is stored for one contract, as far as the projector needs it to leave the unchanged rows alone. */
export class ContractViews {
  readonly months = new Map<Month, MonthSummary>();
  readonly lastReadings = new Map<Month, LastReading[]>();
  readonly means: KnownMeans = new Map();
  resume?: ResumePoint;
  running?: RunningMonth;
  private readonly fingerprints = new Map<string, string>();
  private writes: Writes = { put: [], remove: [] };

  constructor(private readonly contract: string) {}

  static async load(generation: Generation, contract: string): Promise<ContractViews> {
    const views = new ContractViews(contract);
    const rows = await generation.rows(contract, [
      'standing',
      'bank',
      'demand-windows',
      'revisions',
      'month',
      'last-readings',
    ]);
    for (const { kind, month, fingerprint, body } of rows)
      views.remember(kind, month, JSON.parse(body), fingerprint);
    return views;
  }

  fingerprint(kind: ViewKind, month: Month): string | undefined {
    return this.fingerprints.get(kind + month);
  }

  /** Writes a row unless it has this fingerprint, which is by default that of its content. */
  put<K extends ViewKind>(kind: K, month: Month, view: Views[K], inputs?: string): void {
    const body = JSON.stringify(view);
    const fingerprint = inputs ?? fingerprintOf(body);
    if (this.fingerprint(kind, month) === fingerprint) return;
    this.remember(kind, month, view, fingerprint);
    this.writes.put.push({ contract: this.contract, kind, month, fingerprint, body });
  }

  remove(kind: ViewKind, month: Month): void {
    this.fingerprints.delete(kind + month);
    if (kind === 'month') this.months.delete(month);
    this.writes.remove.push({ contract: this.contract, kind, month });
  }

  takeWrites(): Writes {
    const { writes } = this;
    this.writes = { put: [], remove: [] };
    return writes;
  }

  private remember(kind: ViewKind, month: Month, view: unknown, fingerprint: string): void {
    this.fingerprints.set(kind + month, fingerprint);
    if (kind === 'month') this.months.set(month, view as MonthSummary);
    if (kind === 'last-readings') this.lastReadings.set(month, view as LastReading[]);
  }
}
