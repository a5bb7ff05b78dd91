import * as z from 'zod';

// The pieces that answers are described with.

export const decimal = z
  .string()
  .meta({ id: 'Decimal', description: 'An exact decimal number.', example: '1234.50' });
export const month = z.string().meta({ id: 'Month', example: '2024-01' });
export const date = z.string().meta({ id: 'Date', format: 'date' });
export const instant = z.string().meta({ id: 'Instant', format: 'date-time' });

const params = z
  .record(z.string(), z.unknown())
  .describe('What the sentence is made from. A parameter may itself be a code.');

/** Beside every sentence. A code is stable, and a sentence is not. */
export const codeAndParams = { code: z.string(), params };
export const coded = z.object(codeAndParams).meta({ id: 'Coded' });

export const provenance = {
  at: instant,
  by: z.string().describe('The id of the key, or the command, that stored it.'),
};

export const account = {
  understood: z.array(z.string()).describe('What the file or the options said.'),
  codedUnderstood: z.array(coded),
  codedAssumed: z.array(coded),
  assumed: z.array(z.string()).describe('What was inferred or left out, and is worth a look.'),
};

export const problem = z
  .object({
    type: z.literal('about:blank'),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe('What is wrong, and what to do about it.'),
    ...codeAndParams,
    instance: z.string().optional(),
    faults: z
      .array(
        z.object({
          where: z.string().optional(),
          place: z
            .array(z.union([z.string(), coded]))
            .optional()
            .describe('The steps of `where`, if one of them has a code.'),
          message: z.string(),
          ...codeAndParams,
        }),
      )
      .optional(),
    omitted: z.int().optional().describe('How many more faults there were.'),
    option: z.string().optional().describe('The query parameter that settles an ambiguous file.'),
    choices: z.array(z.string()).optional().describe('The values that it can take, where they are known.'),
    labels: z
      .array(z.string())
      .optional()
      .describe('What the file calls each of them, where they are numbers.'),
  })
  .meta({
    id: 'Problem',
    description:
      'An RFC 9457 problem document. Its `code` and `params` are those of the first fault, if it lists any.',
  });
