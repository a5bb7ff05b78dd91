import * as z from 'zod';
import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { StatementView } from '@porteo/ledger';
import { partyOf } from '@porteo/messages';
import type { Contract, Line } from '@porteo/regulation';
import { lineKey, linePayer } from '../http/domain-schemas';
import { decimal, month } from '../http/schemas';
import { contractPage } from '../lists/contract-list';
import { paged } from '../lists/page';
import type { ListQuery } from '../lists/query';

const PAYERS = ['permisionario', 'suministrador', 'load', 'socio'] as const;

export const comparison = z.object({
  contract: z.string(),
  month,
  from: z.int().describe('The version that `before` is of.'),
  to: z.int(),
  totals: z
    .array(z.object({ payer: linePayer, before: decimal, after: decimal, difference: decimal }))
    .describe('Of every line, by kind of payer and before IVA, whatever the page.'),
  lines: z.array(
    z.object({
      ...lineKey,
      payer: linePayer,
      socio: z.string().optional(),
      before: decimal.nullable().describe('Null where that version has no such line.'),
      after: decimal.nullable(),
      difference: decimal,
    }),
  ),
  ...paged,
});

export type StatementComparison = z.infer<typeof comparison>;

function keyOf({ code, point, payer, socio }: Pick<Line, 'code' | 'point' | 'payer' | 'socio'>): string {
  return [code, point, payer, socio].join('/');
}

/** Two versions of a month, line by line. */
export function compareStatements(
  contract: Contract,
  before: StatementView,
  after: StatementView,
  query: ListQuery & { unchanged?: boolean },
): StatementComparison {
  const byKey = ({ lines }: StatementView): Map<string, Line> =>
    new Map(lines.map((line) => [keyOf(line), line]));
  const [first, second] = [byKey(before), byKey(after)];
  const all = [...new Map([...first, ...second])].map(([key, { code, point, payer, socio }]) => {
    const amounts = { before: first.get(key)?.amount ?? null, after: second.get(key)?.amount ?? null };
    const difference = pesosText(new Decimal(amounts.after ?? 0).minus(amounts.before ?? 0));
    return { code, point, payer, socio, ...amounts, difference };
  });
  const totals = PAYERS.flatMap((payer) => {
    const own = all.filter((line) => line.payer === payer);
    const total = (name: 'before' | 'after' | 'difference'): string =>
      pesosText(sum(own.map((line) => new Decimal(line[name] ?? 0))));
    return own.length === 0
      ? []
      : { payer, before: total('before'), after: total('after'), difference: total('difference') };
  });
  const listed = query.unchanged ? all : all.filter(({ difference }) => !new Decimal(difference).isZero());
  const { items, paging } = contractPage(contract, listed, query, (line) => ({
    key: keyOf(line),
    parties: [line.point, partyOf(line)],
    month: after.month,
    texts: [line.code],
  }));
  return {
    contract: contract.id,
    month: after.month,
    from: before.version,
    to: after.version,
    totals,
    lines: items,
    ...paging,
  };
}
