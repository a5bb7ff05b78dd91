import { addDays, type IsoDate } from '@porteo/kernel';
import { type Language, localized, message, worded } from '@porteo/messages';
import { digestOf } from '../streams/digest';
import type { Deadline } from './deadline';

export const ICALENDAR_TYPE = 'text/calendar; charset=utf-8';

const MAX_LINE_BYTES = 75;

/** RFC 5545, with an all-day event for each deadline. A calendar that reads it again moves an event, by its UID. */
export function icalendarOf(deadlines: readonly Deadline[], now: Date, language: Language = 'en'): string {
  const stamp = now.toISOString().replace(/[-:]|\.\d+/g, '');
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Porteo//Deadlines//EN',
    'X-WR-CALNAME:Porteo',
    ...deadlines.flatMap((deadline) => eventOf(localized(deadline, language), stamp, language)),
    'END:VCALENDAR',
  ];
  return lines.map((line) => `${folded(line)}\r\n`).join('');
}

function eventOf(
  { id, contract, kind, dueDate, amount, party, clause, description }: Deadline,
  stamp: string,
  language: Language,
): string[] {
  const details = [
    ...(amount ? [message('calendar-amount', { amount })] : []),
    party ? message('calendar-party', { party }) : message('calendar-both-parties'),
    message('calendar-clause', { clause }),
  ];
  return [
    'BEGIN:VEVENT',
    `UID:${digestOf(`${contract} ${id}`)}@porteo`,
    `DTSTAMP:${stamp}`,
    `DTSTART;VALUE=DATE:${basic(dueDate)}`,
    `DTEND;VALUE=DATE:${basic(addDays(dueDate, 1))}`,
    `SUMMARY:${escaped(`${contract}: ${description}`)}`,
    `DESCRIPTION:${escaped(details.map((detail) => worded(detail, language)).join('\n'))}`,
    `CATEGORIES:${kind}`,
    'TRANSP:TRANSPARENT',
    'END:VEVENT',
  ];
}

function basic(date: IsoDate): string {
  return date.replaceAll('-', '');
}

/** Section 3.3.11. Other control characters have no escape. */
function escaped(text: string): string {
  return text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

/** Section 3.1: lines are measured in bytes, and never broken inside a character. */
function folded(line: string): string {
  let [text, bytes] = ['', 0];
  for (const character of line) {
    const size = Buffer.byteLength(character);
    if (bytes + size > MAX_LINE_BYTES) [text, bytes] = [`${text}\r\n `, 1];
    text += character;
    bytes += size;
  }
  return text;
}
