import * as z from 'zod';
import { field } from '@porteo/kernel';
import { MAX_BATCH_READINGS } from '@porteo/ledger';
import { MAX_REVISION, READING_KINDS, READING_MINUTES } from '@porteo/metering';
import { account, codeAndParams, decimal, instant, provenance } from '../http/schemas';
import { paged } from '../lists/page';

const energy = z.union([z.number(), z.string()]);

export const readings = z
  .array(
    z
      .strictObject({
        meter: z.string(),
        start: z.string().optional().meta({
          description: "ISO 8601. Without an offset it is on the point's clock.",
          example: '2024-05-07T19:00-06:00',
        }),
        end: z.string().optional().describe('Give two of `start`, `end` and `minutes`.'),
        minutes: z.literal(READING_MINUTES).optional(),
        kwh: energy,
        kwhReceived: energy.optional(),
        kvarh: energy.optional(),
        revision: z.int().min(0).max(MAX_REVISION).optional().describe('The highest stands. Default 0.'),
        estimated: z.boolean().optional(),
        contract: z.string().optional().describe('Where no contract, or more than one, names the meter.'),
      })
      .meta({ id: 'Reading' }),
  )
  .max(MAX_BATCH_READINGS);

const meterSummary = z.object({
  contract: z.string(),
  meter: z.string(),
  readings: z.int(),
  estimated: z.int(),
  from: instant,
  to: instant,
  gapMinutes: z.int().describe('Between `from` and `to`, what no reading covers.'),
  kwh: decimal,
  kwhReceived: decimal.nullable(),
  kvarh: decimal.nullable(),
  peakKw: decimal,
  counts: z.boolean().describe('The meter is in service in that contract at some of this time.'),
  point: z
    .object({ id: z.string(), isSource: z.boolean(), capacityKw: decimal, meterFactor: decimal })
    .nullable()
    .describe('What it measures then, to hold the peak against.'),
  otherContract: z.string().nullable().describe('Another that names a meter which counts for nothing here.'),
  revision: z.int().describe("The upload's highest."),
  storedRevision: z
    .int()
    .nullable()
    .describe('The highest among the measured readings that are stored for this time.'),
});

export const receipt = z
  .object({
    accepted: z.int(),
    repeated: z.int(),
    rejected: z.array(
      z.object({
        index: z.int().describe('From 0: the place in the array, or the row of data.'),
        file: z.string().optional(),
        sheet: z.string().optional(),
        row: z.int().optional().describe('In a file: the row as its editor numbers it.'),
        reason: z.string(),
        ...codeAndParams,
      }),
    ),
    ahead: z
      .int()
      .optional()
      .describe('How many of the accepted and repeated were sent ahead of their time, if any.'),
    held: z.int().optional().describe('How many are kept aside until their contract can be read, if any.'),
    assumed: account.assumed.optional(),
    codedAssumed: account.codedAssumed.optional(),
    codedUnderstood: account.codedUnderstood.optional(),
    understood: account.understood.optional().describe('On a dry run: what the file or the options said.'),
    meters: z
      .array(meterSummary)
      .optional()
      .describe('On a dry run: the readings that stand in the upload, before any `meterFactor`.'),
  })
  .meta({ id: 'ReadingsReceipt' });

export const latestReadings = z.object({
  position: z.string(),
  head: z.string().describe('The answer is up to date once `position` has reached it.'),
  meters: z.array(
    z.object({
      contract: z.string(),
      meter: z.string(),
      lastReading: instant
        .nullable()
        .describe("The end of its last reading, other than Porteo's estimates and those sent ahead."),
      pending: z.boolean().describe('Its contract is not projected yet, so `lastReading` is not known.'),
    }),
  ),
  ...paged,
});

const layer = { meter: z.string(), kind: z.enum(READING_KINDS), revision: z.int() };

export const storedReadings = z.object({
  readings: z.array(
    z.object({
      ...layer,
      start: instant,
      minutes: z.int(),
      kwh: decimal,
      kwhReceived: decimal.optional(),
      kvarh: decimal.optional(),
      ...provenance,
    }),
  ),
});

const channel = z.array(decimal);

export const readingsHistory = z.object({
  changes: z.array(
    z.object({
      sequence: z.int(),
      ...provenance,
      runs: z
        .array(
          z.object({
            ...layer,
            start: instant,
            minutes: z.int(),
            kwh: channel,
            kwhReceived: channel.optional(),
            kvarh: channel.optional(),
          }),
        )
        .describe('Readings that were stored, each following the last.'),
      voided: z.object({ ...layer, from: instant, to: instant, reason: z.string() }).optional(),
    }),
  ),
  next: z.int().nullable().describe('The `after` of the next page; null on the last.'),
});

export const voiding = field.object({
  meter: field.id,
  from: field.time.describe("Without an offset it is on the point's clock."),
  to: field.time.describe('The end of the last reading to void.'),
  kind: z.enum(READING_KINDS).optional().describe('By default, every kind.'),
  revision: field.integer(0, MAX_REVISION).optional().describe('By default, every revision.'),
  reason: field.text,
});

export const voided = z.object({
  voided: z.int().describe('How many readings were taken back. A repeat takes back none.'),
  layers: z.array(z.object({ month: z.string(), ...layer, readings: z.int() })),
  gapMinutes: z.int().describe('The time that had a reading, and is left without one.'),
});

export type VoidedAnswer = z.infer<typeof voided>;
export type MeterSummary = z.infer<typeof meterSummary>;
export type ReadingsReceipt = z.infer<typeof receipt>;
export type StoredReadings = z.infer<typeof storedReadings>;
export type ReadingsHistory = z.infer<typeof readingsHistory>;
