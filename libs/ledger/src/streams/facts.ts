import { type EventStore, type RecordedEvent, STORED_IN_PIECES } from '@porteo/event-store';
import { errorMessage, message } from '@porteo/messages';
import { Unreadable } from './unreadable';

/** Something that happened, as a decider gives it. */
export interface Fact<Type extends string = string, Data = unknown> {
  type: Type;
  data: Data;
  attachment?: Uint8Array;
}

/** A fact as it is read back, with who caused it and when. */
export type Recorded<F extends Fact> = F & Omit<RecordedEvent, keyof Fact>;

/** What a case folder said. Each import is held against the last, and leaves alone what came in other ways. */
export interface FromFolder {
  origin?: 'folder';
}

/** Turns the data of one version of an event into that of the next. */
export type Upcast = (data: unknown) => unknown;

/** A kind of stream, and how its events add up to a state. */
export interface StreamKind<State, F extends Fact> {
  /** Every type of event, with the steps from its first version to today's. Stored events are never rewritten. */
  events: Record<F['type'], readonly Upcast[]>;
  /** An earlier version under which this fact means the same, so that the release before can still read the stream. */
  earlierVersionFor?(fact: F): number | undefined;
  initial(): State;
  /** May change `state` in place where copying would cost too much. Such a state carries its own revision. */
  evolve(state: State, event: Recorded<F>): State;
  /** A state that can be evolved without changing this one. Without it, a draft reads the stream afresh. */
  copy?(state: State): State;
  /** Roughly the memory that a state holds. */
  bytes(state: State): number;
  /** A later state to start from than `initial`, for a stream that may be long. */
  snapshot?(store: EventStore, stream: string): Promise<Loaded<State>>;
}

export interface Loaded<State> {
  state: State;
  revision: number;
}

export function versionOf<F extends Fact>(kind: StreamKind<unknown, F>, type: F['type']): number {
  return kind.events[type].length + 1;
}

/** A stored event in today's shape. One from a later release is refused: skipping it could bill wrongly. */
export function factOf<F extends Fact>(kind: StreamKind<unknown, F>, event: RecordedEvent): Recorded<F> {
  const steps = kind.events[event.type as F['type']] as readonly Upcast[] | undefined;
  if (event.type === STORED_IN_PIECES && event.version === 1)
    throw new Unreadable(message('event-pieces-damaged', { stream: event.stream, revision: event.revision }));
  if (!steps || event.version > steps.length + 1) {
    throw new Unreadable(
      message('event-of-newer-release', { stream: event.stream, type: event.type, version: event.version }),
    );
  }
  if (event.version > steps.length) return event as Recorded<F>;
  const data = steps.slice(event.version - 1).reduce((older, upcast) => upcast(older), event.data);
  return { ...event, data } as Recorded<F>;
}

/** The state after a stored event. An event that does not have the shape of its type stops only its own stream. */
export function evolved<S, F extends Fact>(kind: StreamKind<S, F>, state: S, event: RecordedEvent): S {
  try {
    return kind.evolve(state, factOf(kind, event));
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    throw new Unreadable(
      message('event-unreadable', {
        stream: event.stream,
        type: event.type,
        revision: event.revision,
        cause: errorMessage(error),
      }),
    );
  }
}
