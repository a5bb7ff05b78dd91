import { RevisionConflict } from '@porteo/event-store';
import type { DraftJournal } from './draft-journal';

export interface DryRun {
  /** Does the write on a draft that is then dropped: it answers as it would, and stores nothing. */
  dryRun?: boolean;
}

/** Services that write to a draft. */
export interface Draft {
  readonly journal: DraftJournal;
}

/**
 * Writes that are tried on a draft, and stored only once all of them are accepted.
 * Each step must be idempotent, because it runs again when another writer overtakes the draft.
 */
export class Rehearsal<Services, Result> {
  /** Of each step, from its latest run. */
  readonly results: Result[] = [];
  private readonly steps: ((services: Services) => Promise<Result>)[] = [];
  private draft: Services & Draft;

  constructor(
    private readonly real: Services,
    private readonly newDraft: () => Services & Draft,
  ) {
    this.draft = newDraft();
  }

  /** The size of the drafted events. */
  get bytes(): number {
    return this.draft.journal.store.bytes;
  }

  /** Runs a step on the draft, after the earlier ones. */
  async add(step: (services: Services) => Promise<Result>): Promise<Result> {
    const result = await step(this.draft);
    this.steps.push(step);
    this.results.push(result);
    return result;
  }

  /** For a write of one step: stores all of it, or nothing if any of it is refused. A dry run stops before storing. */
  async run(step: (services: Services) => Promise<Result>, { dryRun }: DryRun = {}): Promise<Result> {
    await this.add(step);
    if (!dryRun) await this.commit();
    return this.results.at(-1)!;
  }

  /** Runs the steps on a new draft, and so against what is stored now. */
  async repeat(): Promise<void> {
    const draft = this.newDraft();
    await this.runOn(draft);
    this.draft = draft;
  }

  /** If the draft was overtaken, the steps run on the store itself, where a busy stream cannot keep them out. */
  async commit(): Promise<void> {
    try {
      await this.draft.journal.commit();
    } catch (error) {
      if (!(error instanceof RevisionConflict)) throw error;
      await this.runOn(this.real);
    }
  }

  private async runOn(services: Services): Promise<void> {
    for (const [place, step] of this.steps.entries()) this.results[place] = await step(services);
  }
}
