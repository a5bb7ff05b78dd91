import { Decimal, INTERVAL_MS, MAX_ID_LENGTH } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { Reading } from './run';

export const READING_MINUTES: readonly number[] = [5, 10, 15, 30, 60];
export const MAX_POWER_W = 10e9;
export const MAX_REVISION = 9999;

const DECIMAL = /^[+-]?(\d{1,30}\.?\d{0,40}|\.\d{1,40})(e[+-]?\d{1,2})?$/i;
const TO_MICRO = [1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const [DOT, DIGIT_0] = [46, 48];

/** Decimal text as whole millionths, rounded half away from zero. NaN where it is not a number. */
export function parseMicro(text: string): number {
  // Plain digits with up to six decimals, which nearly every reading is, need no decimal arithmetic.
  let [digits, dotAt, at] = [0, -1, 0];
  for (; at < text.length; at++) {
    const digit = text.charCodeAt(at) - DIGIT_0;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === DOT - DIGIT_0 && dotAt < 0) dotAt = at;
    else break;
  }
  const decimals = dotAt < 0 ? 0 : text.length - dotAt - 1;
  const hasDigits = text.length > (dotAt < 0 ? 0 : 1);
  if (at === text.length && hasDigits && decimals <= 6 && at - decimals <= 9)
    return digits * TO_MICRO[decimals]!;
  return DECIMAL.test(text) ? new Decimal(text).times(1e6).round().toNumber() + 0 : NaN;
}

/** Whole millionths as decimal text, without trailing zeros. */
export function microText(micro: number): string {
  const digits = String(Math.abs(micro)).padStart(7, '0');
  return `${micro < 0 ? '-' : ''}${digits.slice(0, -6)}.${digits.slice(-6)}`.replace(/\.?0*$/, '');
}

/**
 * What is wrong with a reading, if anything. Every way in asks this one function: files, HTTP and Kafka.
 * Power above a point's capacity is no fault; only what no meter could measure is.
 */
export function codedFaultInReading(reading: Reading): Message | undefined {
  const { meter, startMs, minutes, revision } = reading;
  if (meter.length === 0 || meter.length > MAX_ID_LENGTH)
    return message('reading-meter-not-a-name', { limit: MAX_ID_LENGTH });
  if (!READING_MINUTES.includes(minutes)) return message('reading-length-not-allowed', { minutes });
  if (!Number.isInteger(startMs / INTERVAL_MS)) return message('reading-start-off-boundary');
  if (!Number.isInteger(revision) || revision < 0 || revision > MAX_REVISION)
    return message('reading-revision-out-of-range', { revision, limit: MAX_REVISION });
  if (Number.isNaN(reading.microKwh)) return message('reading-has-no-energy');
  return (
    faultInEnergy('kwh', reading.microKwh, minutes) ??
    faultInEnergy('kwh_received', reading.microKwhReceived, minutes) ??
    faultInEnergy('kvarh', reading.microKvarh, minutes)
  );
}

/** The same fault as its English sentence. */
export function faultInReading(reading: Reading): string | undefined {
  return codedFaultInReading(reading)?.message;
}

function faultInEnergy(channel: string, micro: number, minutes: number): Message | undefined {
  if (micro < 0) return message('reading-energy-negative', { channel, value: String(micro / 1e6) });
  if (micro * 60 > MAX_POWER_W * 1000 * minutes)
    return message('reading-energy-absurd', { channel, value: String(micro / 1e6), minutes });
  return undefined;
}
