import * as z from 'zod';
import { ESTIMATE_METHODS, MAX_TIMES_LISTED, METER_FINDING_CODES } from '@porteo/metering';
import { duty } from '../http/domain-schemas';
import { codeAndParams, date, decimal, instant, month } from '../http/schemas';
import { paged } from '../lists/page';

const stretches = {
  point: z.string(),
  meter: z.string(),
  count: z.int().describe('How many stretches of time there are.'),
  intervals: z.int().describe('Their 5-minute intervals in all.'),
  times: z.array(z.object({ from: instant, to: instant })).describe(`The first ${MAX_TIMES_LISTED} of them.`),
};

export const estimates = z.array(
  z
    .object({
      method: z.enum(ESTIMATE_METHODS),
      ...stretches,
      kwh: decimal.describe("Their energy, with the meter's factor. At the source, what it sent."),
    })
    .meta({ id: 'Estimates' }),
);

export const dataQuality = z
  .object({
    findings: z
      .array(
        z
          .object({ ...codeAndParams, code: z.enum(METER_FINDING_CODES), message: z.string(), ...stretches })
          .meta({ id: 'MeterFinding' }),
      )
      .describe('They never change a figure.'),
    estimates: estimates.describe('Those that no real reading has replaced.'),
  })
  .describe("Of the month's readings as they stand now.");

export const monthQuality = z.object({ contract: z.string(), month, ...dataQuality.shape, ...paged });

const meter = z
  .object({
    meter: z.string(),
    point: z.string(),
    role: z.enum(['meter', 'backupMeter']),
    meterFactor: decimal,
    from: instant,
    to: instant.nullable(),
    tests: z.array(z.object({ at: instant, result: z.enum(['accurate', 'recalibrated', 'inaccurate']) })),
    inaccurate: z.array(
      z.object({
        notice: z.string().optional().describe('The id that withdraws the declaration.'),
        detected: instant,
        from: instant,
        to: instant,
        rule: z.enum(['agreed', 'second-half', 'from-normal-operation']),
      }),
    ),
    deadlines: z.array(
      z.object({
        kind: z.enum(['meter-test', 'meter-test-notice', 'meter-failure-test', 'meter-requested-test']),
        subject: z.string(),
        ...duty,
        metOn: date.optional(),
      }),
    ),
  })
  .meta({ id: 'MeterRecord' });

export const register = z.object({ contract: z.string(), meters: z.array(meter), ...paged });

export type MonthQuality = z.infer<typeof monthQuality>;
export type MeterRegister = z.infer<typeof register>;
