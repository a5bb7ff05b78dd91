import type * as z from 'zod';
import { MEDIA_TYPES, quantitiesDraft } from '@porteo/documents';
import { type Ledger, reconcileCfeStatement } from '@porteo/ledger';
import { type Coded, sentenceList } from '@porteo/messages';
import type { CfeStatement } from '@porteo/regulation';
import type { DeepReadonly } from '../http/answer-check';
import { FORM, TakesFile } from '../http/openapi';
import { UPLOAD_LIMITS } from '../http/uploads';
import type { reconciledQuantities } from './schemas';

export type ReconciledQuantities = DeepReadonly<z.infer<typeof reconciledQuantities>>;

/** A sheet is streamed, and one of 20,000 loads in two parts is some 250 MiB of XML. */
export const WORKBOOK_LIMITS = { ...UPLOAD_LIMITS, unpackedBytes: 512 * 2 ** 20 };

export function TakesWorkbook(): MethodDecorator {
  return TakesFile("CFE's workbook, as the body or in a form.", [
    MEDIA_TYPES.xlsx,
    'application/octet-stream',
    FORM,
  ]);
}

export async function reconciledAnswer(
  ledger: Ledger,
  id: string,
  statement: CfeStatement,
  assumed: readonly Coded[] = [],
): Promise<ReconciledQuantities> {
  const result = await reconcileCfeStatement(ledger, id, statement);
  const { month, causes, pesos, differences, codedNotes } = result;
  const { contract } = await ledger.contracts.get(id);
  const today = contract.clock.dateAt(ledger.journal.now().getTime());
  return {
    months: [month],
    discrepancies: differences,
    causes,
    pesos,
    totals: result.totals,
    draft: causes.length > 0 ? quantitiesDraft(contract.termsIn(month), result, today) : null,
    ...sentenceList('assumed', [...assumed, ...codedNotes]),
  };
}
