import type { Month } from '@porteo/kernel';
import type { Fact, Recorded } from '../streams/facts';
import type { StoredWarning } from './warning';

export interface HoldKey {
  contract: string;
  id: string;
  /** The month that was to be closed; null for a resettlement. Each has one hold at most. */
  month: Month | null;
}

export type HoldEvent =
  /** It takes the place of an earlier hold of the same month. */
  | Fact<'HoldPlaced', HoldKey & { warnings: StoredWarning[] }>
  | Fact<'HoldAcknowledged', HoldKey & { note: string | null }>
  /** What it held back was issued, or is due no more. */
  | Fact<'HoldLifted', HoldKey>;

export interface StoredHold extends HoldKey {
  warnings: StoredWarning[];
  at: string;
  by: string;
  acknowledged: { at: string; by: string; note: string | null } | null;
}

export interface HoldsState {
  holds: readonly StoredHold[];
  /** The ids of the warnings that were acknowledged, until the last hold is lifted. */
  acknowledged: readonly string[];
}

export const HOLD_EVENTS: Record<HoldEvent['type'], []> = {
  HoldPlaced: [],
  HoldAcknowledged: [],
  HoldLifted: [],
};

export function isHoldEvent(event: Fact): event is HoldEvent {
  return event.type in HOLD_EVENTS;
}

export function evolveHolds({ holds, acknowledged }: HoldsState, event: Recorded<HoldEvent>): HoldsState {
  const { at, by } = event;
  const others = holds.filter(({ month }) => month !== event.data.month);
  switch (event.type) {
    case 'HoldPlaced':
      return { holds: [...others, { ...event.data, at, by, acknowledged: null }], acknowledged };
    case 'HoldAcknowledged': {
      const hold = holds.find(({ id }) => id === event.data.id)!;
      return {
        holds: [...others, { ...hold, acknowledged: { at, by, note: event.data.note } }],
        acknowledged: [...acknowledged, ...hold.warnings.map(({ id }) => id)],
      };
    }
    case 'HoldLifted':
      return { holds: others, acknowledged: others.length > 0 ? acknowledged : [] };
  }
}
