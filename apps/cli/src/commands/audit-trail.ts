import { pipeline } from 'node:stream/promises';
import { auditCsv } from '@porteo/documents';
import { type AuditQuery, auditTrail, Ledger } from '@porteo/ledger';
import { language } from '../terminal/language';
import { storeLocation, withExistingStore } from './existing-store';

export interface AuditTrailOptions extends AuditQuery {
  data?: string;
}

export function exportAuditTrail({ data, ...query }: AuditTrailOptions): Promise<void> {
  return withExistingStore(storeLocation(data), async (store) => {
    const ledger = new Ledger(store);
    if (query.contract !== undefined) await ledger.contracts.get(query.contract);
    await pipeline(auditCsv(auditTrail(ledger, query), language()), process.stdout, { end: false });
  });
}
