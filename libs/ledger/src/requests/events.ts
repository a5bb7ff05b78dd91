import type { Fact, StreamKind } from '../streams/facts';

export const REQUEST_CATEGORY = 'request';

export type RequestEvent =
  /** Stored again every few seconds, as a sign that the attempt is alive. */
  | Fact<'RequestBegun', { fingerprint: string; attempt: string }>
  /** The sealed answer is the attachment, unless it was too large to keep. */
  | Fact<'RequestAnswered', { status: number }>
  /** The attempt ended in an error that says to try again. */
  | Fact<'RequestFailed', { attempt: string }>;

export interface RequestState {
  fingerprint?: string;
  /** The one that is at work. */
  attempt?: string;
  answer?: { status: number; sealed: Uint8Array | undefined };
}

export const keyedRequest: StreamKind<RequestState, RequestEvent> = {
  events: { RequestBegun: [], RequestAnswered: [], RequestFailed: [] },
  initial: () => ({}),
  evolve({ fingerprint }, { type, data, attachment }) {
    if (type === 'RequestBegun') return data;
    if (type === 'RequestFailed') return { fingerprint };
    return { fingerprint, answer: { status: data.status, sealed: attachment } };
  },
  bytes: ({ answer }) => answer?.sealed?.length ?? 0,
};
