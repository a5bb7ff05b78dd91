import * as z from 'zod';
import { GENERATION_ASSUMPTIONS } from '@porteo/regulation';
import { assumedPrices, byPeriod, change, finding, lot, movement, record } from '../http/domain-schemas';
import { coded, date, decimal, instant, month } from '../http/schemas';
import { omitted, paged } from '../lists/page';

const texts = z.array(z.string());
const position = z.string().describe('Every event up to this one is in the answer. Positions sort as text.');
const pending = z.boolean().describe('The contract is not projected yet, or its figures are stale.');
const failure = z.string().nullable().describe('The defect that keeps the contract from being projected.');
const codedFailure = coded.nullable();
const ofContract = z.object({
  contract: z.string(),
  timeZone: z.string(),
  position,
  pending,
  failure,
  codedFailure,
});

const changes = z
  .array(change)
  .describe("What has happened to a closed month's inputs. A resettlement clears it.");
const blocked = z
  .object({ month, reasons: texts, codedReasons: z.array(coded) })
  .nullable()
  .describe('A month that cannot be computed even provisionally, and what it lacks.');
const awaitedMeters = z
  .array(z.object({ meter: z.string(), point: z.string(), inaccurate: z.literal(true).optional() }))
  .describe('The meters that lack the next interval, or are declared inaccurate there.');
const role = z.enum(['main', 'backup']);
const lastReading = instant.nullable().describe("The end of the meter's last reading.");

export const contracts = z.object({
  position,
  head: z.string().describe("The event store's newest position, which `position` follows."),
  contracts: z.array(
    z.object({
      id: z.string(),
      name: z.string().nullable(),
      timeZone: z.string(),
      today: date.describe("On the contract's clock."),
      firstMonth: month,
      lastMonth: month.nullable(),
      pending: z.boolean().describe('The contract is not projected yet.'),
      failure,
      codedFailure,
      closedThrough: month.nullable(),
      openMonths: z.array(month),
      closableMonths: z.array(month),
      changedMonths: z.array(z.object({ month, changes })),
      carryingMonths: z
        .array(month)
        .describe('Closed months that those changes reach through the bank or the demand window.'),
      lacking: z
        .array(blocked.unwrap())
        .describe(
          'Months that are over and have figures, with the prices and notices that their close lacks.',
        ),
      stalled: z
        .object({ month, since: instant, meters: awaitedMeters, omitted: omitted('meters') })
        .nullable()
        .describe('A gap over two hours old that holds the bank back, unless it is only a silent meter.'),
      openFindings: z
        .array(finding.pick({ code: true, point: true }).extend({ id: z.string(), month }))
        .describe('Of any month: the first of each code and point that is still `open`.'),
      findings: z.array(finding.extend({ month })).describe('Of the last whole month and the running one.'),
      blocked,
      bank: z.object({ month, until: instant, totalKwh: decimal, value: decimal.nullable() }).nullable(),
      meters: z.array(
        z.object({
          meter: z.string(),
          point: z.string(),
          role,
          lastReading,
          silent: z.boolean().describe('A reading has been due for more than two hours.'),
        }),
      ),
      omitted: omitted('findings', 'openFindings', 'meters'),
      silentMeters: z.int().optional().describe('With `innerLimit`: how many of all its meters are silent.'),
    }),
  ),
});

export const months = ofContract.extend({
  months: z.array(
    z.object({
      month,
      status: z
        .enum(['closed', 'complete', 'running', 'blocked', 'waiting'])
        .describe('`running` is the first that lacks a reading, and `waiting` comes after it.'),
      closable: z.boolean().describe('A close would succeed, once the months before it are closed.'),
      version: z.int(),
      until: instant.nullable(),
      totals: record(
        ['permisionario', 'suministrador', 'loads'],
        record(['subtotal', 'vat', 'total'], decimal),
      )
        .extend({
          socios: record(['subtotal', 'vat', 'total'], decimal)
            .optional()
            .describe('Absent where there are none.'),
        })
        .nullable()
        .describe('What each party pays: as billed so far, or as previewed.'),
      energyKwh: record(
        ['generated', 'wheeled', 'sobrante', 'faltante', 'compensated', 'complementaria'],
        decimal,
      ).nullable(),
      findings: z.array(finding),
      ...assumedPrices,
      changes,
      carriesChanges: z.boolean().describe("An earlier month's change reaches it, until a resettlement."),
      invoices: z.int(),
      adjustments: z.int(),
      omitted: omitted('findings'),
    }),
  ),
});

export const bank = ofContract.extend({
  closed: z.object({ month: month.nullable(), lots: z.array(lot), totalKwh: decimal, owedKwh: byPeriod }),
  provisional: z
    .object({
      month,
      until: instant.describe('The end of the latest interval up to which every meter has reported.'),
      waitingFor: awaitedMeters,
      omitted: omitted('waitingFor'),
      lots: z.array(lot.extend({ value: decimal.nullable() })),
      totalKwh: decimal,
      value: decimal
        .nullable()
        .describe("In pesos, at each lot's energy charge. Null where no price is known."),
      owedKwh: byPeriod,
      yearEnd: record(['allowanceKwh', 'carriedKwh', 'soldKwh', 'lapsedKwh'], decimal)
        .extend({
          month,
          saleValue: decimal.nullable(),
          assumption: z
            .enum(GENERATION_ASSUMPTIONS)
            .describe(
              "The rest of the year generates at the mean so far or, in the year's first week, at full capacity.",
            ),
          expectedDeliveredKwh: decimal.describe('In the whole bank year, under that assumption.'),
        })
        .describe("What the bank year's end would do to the lots as they stand."),
      ...assumedPrices,
    })
    .nullable(),
  blocked,
});

export const bankHistory = ofContract.extend({
  months: z.array(
    z.object({
      month,
      closed: z.boolean(),
      lots: z.array(lot),
      totalKwh: decimal,
      movedKwh: record(['deposit', 'repayment', 'compensation', 'sale', 'carry-over', 'lapse'], decimal),
      movements: z.array(movement),
      omitted: omitted('movements'),
    }),
  ),
  ...paged,
});

export const demandWindows = ofContract.extend({
  month: month.nullable(),
  running: z.boolean().describe("The last month's demand may yet rise."),
  loads: z.array(
    z.object({
      point: z.string(),
      name: z.string().nullable(),
      capacityKw: decimal,
      halfCapacityKw: decimal,
      months: z.array(z.object({ month, demandKw: decimal })),
      full: z.boolean().describe('All six months are known.'),
      highestKw: decimal.nullable(),
      marginKw: decimal.nullable().describe('The highest demand less half the capacity.'),
      low: z.boolean(),
    }),
  ),
  ...paged,
});

const counts = record(['measured', 'estimated', 'substituted', 'missing', 'upcoming'], z.int());

export const coverage = ofContract.extend({
  month,
  months: z.array(month).describe('The months that have readings.'),
  meters: z.array(
    z.object({
      meter: z.string(),
      point: z.string().nullable(),
      role: role.nullable(),
      total: counts.describe('In 5-minute intervals.'),
      days: z.array(counts.extend({ date: z.string() })),
      gaps: z.array(z.object({ from: instant, to: instant, intervals: z.int() })).describe('The first 200.'),
      gapCount: z.int(),
      lastReading,
    }),
  ),
  ...paged,
});

const kw = z.array(z.number());
const loadSeries = record(['measured', 'wheeled', 'faltante', 'complementaria'], kw);

export const series = z.object({
  contract: z.string(),
  month,
  timeZone: z.string(),
  start: instant,
  end: instant,
  stepMinutes: z.int(),
  unit: z.literal('kW'),
  whole: loadSeries
    .extend({
      generated: kw,
      sobrante: kw,
      test: kw.describe('Generated before normal operation.'),
      losses: kw.describe('Losses in kind.'),
      emergencySold: kw.describe('Sold to the suministrador in an emergency: EEM1 and EEM2.'),
      emergencyCovered: kw.describe('Given to the loads while the grid could not take the source: EEM3.'),
    })
    .describe('`generated + emergencyCovered = wheeled + sobrante + losses + emergencySold + test`'),
  loads: z.array(loadSeries.extend({ point: z.string(), name: z.string().nullable(), capacityKw: decimal })),
  ...paged,
});
