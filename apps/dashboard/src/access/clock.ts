import { offsetMinutes } from '../language/times';

/** Keys and webhooks are of no one contract, so their times are on this clock. */
export const SERVICE_ZONE = 'America/Mexico_City';

/** The instant of `2025-03-01T08:00` on that clock. */
export function instantOf(wallTime: string): string {
  const asUtcMs = Date.parse(`${wallTime}Z`);
  return new Date(asUtcMs - offsetMinutes(asUtcMs, SERVICE_ZONE) * 60_000).toISOString();
}
