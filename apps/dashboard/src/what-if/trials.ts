import type { ContractView } from '../api/types';
import { type Doc, termsIn } from '../terms/document';

/** One row of the simulation: a notice, or else a patch on the terms from a month on. */
export interface Trial {
  lever: string;
  month: string;
  /** The load or socio. */
  party: string;
  terms: Doc;
  notice?: Doc;
}

/** Each row has an id, or the service would count two equal ones once. */
export function patchOf(trials: readonly Trial[]): { amendments: Doc[]; notices: Doc[] } {
  const rows = trials.map((trial, place) => ({ ...trial, id: `what-if-row-${place + 1}` }));
  return {
    amendments: rows
      .filter(({ notice }) => !notice)
      .map(({ id, month, terms }) => ({ id, from: month, terms })),
    notices: rows.flatMap(({ id, notice }) => (notice ? { id, ...notice } : [])),
  };
}

/** The terms that a row changes: those on file in its month, under the rows that apply before it. */
export function termsBefore(view: ContractView, trials: readonly Trial[], place: number): Doc {
  const { month } = trials[place]!;
  const earlier = trials.filter((trial, other) => trial.month < month || other < place);
  const tried = patchOf(earlier).amendments.map((document) => ({ id: '', at: '', by: '', document }));
  return termsIn({ ...view, amendments: [...view.amendments, ...tried] }, month);
}
