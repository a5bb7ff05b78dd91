import { type CfdiFilter, type ListedCfdi } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { table } from '../../terminal/columns';
import { cell, jsonText, say } from '../../terminal/language';
import { withStoredLedger } from '../existing-store';

export interface ListFlags extends CfdiFilter {
  data?: string;
  json?: boolean;
}

export async function listCfdis(id: string, flags: ListFlags): Promise<void> {
  const cfdis = await withStoredLedger(flags.data, ({ fiscal }) => fiscal.list(id, flags));
  const paragraphs = flags.json
    ? [jsonText({ cfdis })]
    : [cfdiTable(cfdis), cfdis.flatMap(adviceOn).join('\n')];
  process.stdout.write(`${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

export function cfdiTable(cfdis: readonly ListedCfdi[]): string {
  const rows = cfdis.map(({ number, kind, date, payer, amount, status, dueDate, uuid }) => [
    number,
    cell(kind),
    date,
    payer,
    grouped(amount),
    cell(status),
    status === 'to-stamp' ? (dueDate ?? '') : '',
    uuid ?? '',
  ]);
  return table(['number', 'kind', 'date', 'payer', 'amount', 'status', 'due', 'uuid'], rows);
}

function adviceOn({ status, uuid, cancellation }: ListedCfdi): string[] {
  return status === 'to-cancel' ? [say('cfdi-to-cancel', { uuid: uuid!, motive: cancellation!.motive })] : [];
}
