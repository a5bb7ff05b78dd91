import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Refusal } from '@porteo/kernel';
import { Ambiguity } from '../account';
import { linesOf } from '../testing/files';
import { type MeterExport, meterExports, writeExport } from '../testing/meter-export';

const RUNS = Number(process.env.PORTEO_TEST_RUNS ?? 120);
const sorted = (lines: string[]) => [...lines].sort();

/** What the file's owner would answer to each question. */
const answers = (form: MeterExport): Record<string, string> => ({
  decimal: form.mark === '.' ? 'point' : 'comma',
  dateOrder: form.date === 'mdy' ? 'mdy' : 'dmy',
  stamps: form.side === 'start' && form.time !== 'numbered' ? 'start' : 'end',
});

/** Whole numbers that all have one thousands mark, where that mark is the decimal one of the clean form or of the separator. */
function mimicsDecimals({ grouped, mark, separator, format }: MeterExport) {
  return grouped && (format === 'xlsx' ? mark === ',' : (mark === '.') === (separator === ';'));
}

test('readings come back from any mix of forms, at once or after the question that the refusal asks', async () => {
  let asked = 0;
  await fc.assert(
    fc.asyncProperty(meterExports, async (form) => {
      const { bytes, options, expected } = await writeExport(form);
      const given: Record<string, unknown> = {
        ...options,
        ...(mimicsDecimals(form) && { decimal: answers(form).decimal }),
      };
      for (;;) {
        try {
          return expect(sorted(await linesOf(bytes, given))).toEqual(sorted(expected));
        } catch (error) {
          if (!(error instanceof Ambiguity) || given[error.option] || !answers(form)[error.option])
            throw error;
          given[error.option] = answers(form)[error.option];
          asked++;
        }
      }
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
  expect(asked).toBeGreaterThan(0);
  expect(asked).toBeLessThan(RUNS / 4);
});

test('a damaged or cut-off file gets a message or is read, and one with a checksum is never misread', async () => {
  await fc.assert(
    fc.asyncProperty(
      meterExports,
      fc.nat(),
      fc.option(fc.integer({ min: 1, max: 255 }), { freq: 2 }),
      async (form, place, flip) => {
        const { bytes, options, expected } = await writeExport({
          ...form,
          days: 1,
          minutes: form.layout === 'minutes' ? 5 : 60,
          grouped: false,
        });
        const at = place % bytes.length;
        const damaged = flip
          ? bytes.map((byte, index) => (index === at ? byte ^ flip : byte))
          : bytes.subarray(0, at);
        const lines = await linesOf(Buffer.from(damaged), options).catch((error) => {
          if (!(error instanceof Refusal)) throw error;
        });
        if (lines && (form.zipped || ['gzip', 'xlsx'].includes(form.format)))
          expect(sorted(lines)).toEqual(sorted(expected));
      },
    ),
    { numRuns: RUNS, endOnFailure: true },
  );
});

test('any bytes at all are refused', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ maxLength: 300 }),
      fc.constantFrom('', 'PK\x03\x04', 'start,kwh\n'),
      async (noise, start) => {
        const bytes = Buffer.concat([Buffer.from(start), noise]);
        const lines = await linesOf(gzipSync(bytes)).catch((error) =>
          error instanceof Refusal ? [] : error,
        );
        expect(lines).toEqual([]);
      },
    ),
  );
});
