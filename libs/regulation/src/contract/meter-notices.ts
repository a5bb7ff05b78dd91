import * as z from 'zod';
import { field } from '@porteo/kernel';

const { time } = field;
const common = { id: field.id.optional(), note: field.text.optional(), meter: field.id, at: time };

/** What the parties tell each other about a meter, under clause X. */
export const meterNoticeSchemas = [
  field.object({
    kind: z.literal('meter-test'),
    ...common,
    /** `recalibrated`: it was found wrong, and put right there and then. */
    result: z.enum(['accurate', 'recalibrated', 'inaccurate']).default('accurate'),
  }),
  field.object({ kind: z.literal('meter-test-announced'), ...common, testOn: field.date }),
  field.object({ kind: z.literal('meter-test-requested'), ...common }),
  field.object({ kind: z.literal('meter-failure'), ...common }),
  field.object({
    kind: z.literal('meter-inaccurate'),
    /** `at` is when the fault was detected. */
    ...common,
    /** In place of the last test on file. */
    lastTest: time.optional(),
    /** Each end that the parties agreed, in place of the contract's rule. */
    period: field.object({ from: time.optional(), to: time.optional() }).default({}),
    /** False where the backup meter does not meet the suministrador's requirements. */
    useBackup: z.boolean().default(true),
    /** The name under which agreed readings come in, as if from a meter with this one's factor. */
    agreedReadings: field.id.optional(),
    /** What the parties agreed to multiply the meter's own readings by. */
    correctionFactor: field.decimal({ above: 0, max: 100, places: 6 }).optional(),
    settle: z.enum(['pay', 'offset']).default('pay'),
  }),
] as const;

/** Whether a notice is of one of these kinds. A replacement is not: it changes who measures, from then on. */
export function isMeterNotice({ kind }: { kind: string }): boolean {
  return meterNoticeSchemas.some(({ shape }) => shape.kind.value === kind);
}
