import type { DraftJournal } from '../streams/draft-journal';
import { ledgerStream } from './events';
import { type MonthToReplay, Replay, type Replayed } from './replay';

/**
 * Shares the parent's remembered results while a month's inputs are the stored ones. Results are remembered by
 * revision, and a drafted revision may later be given to other events, so those from drafted inputs are kept apart.
 */
export class DraftReplay extends Replay {
  constructor(
    private readonly draft: DraftJournal,
    private readonly parent: Replay,
  ) {
    super(draft);
  }

  override summary(request: MonthToReplay): Promise<Omit<Replayed, 'flows'>> {
    const documents = ledgerStream(request.contract.id);
    const hasDraftedInputs = [...this.draft.store.touched].some((stream) => stream !== documents);
    return hasDraftedInputs ? super.summary(request) : this.parent.summary(request);
  }
}
