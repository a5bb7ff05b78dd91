import type { Month } from '@porteo/kernel';
import type { Coded } from '@porteo/messages';
import type { Fact, StreamKind } from '../streams/facts';

export const ALERTS_CATEGORY = 'alerts';

export function alertsStream(contract: string): string {
  return `${ALERTS_CATEGORY}-${contract}`;
}

export interface RaisedFinding extends Coded {
  /** As `listFindings` names it. */
  id: string;
  month: Month;
  point: string | null;
  clause: string;
}

export interface WatchedMeter {
  meter: string;
  point: string;
  /** The end of its last reading. */
  lastReading: string | null;
}

/** What was worked out from other events and the time of day. It is stored only so that the feed tells of it once. */
export type AlertEvent =
  | Fact<'FindingRaised', RaisedFinding & { contract: string }>
  | Fact<'MeterFellSilent', WatchedMeter & { contract: string }>
  | Fact<'MeterResumed', WatchedMeter & { contract: string }>;

/** It is changed in place. */
export interface RaisedAlerts {
  findings: Set<string>;
  silentMeters: Set<string>;
}

const ALERT_BYTES = 150;

export const raisedAlerts: StreamKind<RaisedAlerts, AlertEvent> = {
  events: { FindingRaised: [], MeterFellSilent: [], MeterResumed: [] },
  initial: () => ({ findings: new Set(), silentMeters: new Set() }),
  evolve(raised, { type, data }) {
    if (type === 'FindingRaised') raised.findings.add(data.id);
    else if (type === 'MeterFellSilent') raised.silentMeters.add(data.meter);
    else raised.silentMeters.delete(data.meter);
    return raised;
  },
  bytes: ({ findings, silentMeters }) => ALERT_BYTES * (findings.size + silentMeters.size),
};
