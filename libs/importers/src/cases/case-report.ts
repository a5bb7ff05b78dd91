import { sep } from 'node:path';
import { verbatim } from '@porteo/messages';
import { type Fault, Refusal, type RefusalKind } from '@porteo/regulation';
import type { Account } from '../account';

const MAX_FOLDER_FAULTS = 100;

/** What reading a folder has found: each file's faults, up to that file's own cap, and its assumptions. */
export class CaseReport {
  readonly notes: string[] = [];
  /** The paths of the files that were refused. */
  readonly refused = new Set<string>();
  private readonly faults: Fault[] = [];
  private omitted = 0;
  private kind: RefusalKind = 'invalid';

  constructor(private readonly dir: string) {}

  get hasFaults(): boolean {
    return this.faults.length > 0;
  }

  note(path: string, { assumed }: Pick<Account, 'assumed'>): void {
    this.notes.push(...assumed.map((sentence) => `${path}: ${sentence}`));
  }

  /** Does the work on one file. Its refusal is kept, so that the other files are still checked. */
  async attempt<T>(path: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.keep(path, error);
      return undefined;
    }
  }

  get refusal(): Refusal | undefined {
    return this.hasFaults ? new Refusal(this.faults, this.kind, this.omitted) : undefined;
  }

  keep(path: string, refusal: Refusal): void {
    const prefix = this.dir.endsWith(sep) ? this.dir : this.dir + sep;
    if (refusal.kind === 'too-large') this.kind = refusal.kind;
    this.refused.add(path);
    this.omitted += refusal.omitted;
    for (const { where = '', message } of refusal.faults) {
      const place = where.startsWith(prefix)
        ? where.slice(prefix.length)
        : [path, where].filter(Boolean).join(', ');
      if (this.faults.length < MAX_FOLDER_FAULTS)
        this.faults.push({ where: place, ...verbatim(message.replaceAll(prefix, '')) });
      else this.omitted++;
    }
  }
}
