import type { JournalAnswer } from '../api/types';
import { naming } from '../language/names';
import { grouped } from '../parts/grouped';

export type Role = JournalAnswer['polizas'][number]['postings'][number]['role'];

export interface LedgerAccount {
  number: string;
  name: string;
}

/** The user's own accounts, as the journal's route takes them. */
export type Chart = Partial<Record<Role, LedgerAccount>> & {
  lines?: Record<string, LedgerAccount>;
  parties?: Record<string, { receivable: LedgerAccount }>;
};

const ROLE_NAMES: Record<Role, [string, string]> = {
  bank: ['Bancos', 'Bank'],
  receivable: ['Clientes', 'Receivable'],
  customerAdvances: ['Anticipos de clientes', "Customers' advances"],
  revenue: ['Ingresos', 'Revenue'],
  vatToCollect: ['IVA trasladado no cobrado', 'IVA to collect'],
  vatCollected: ['IVA trasladado cobrado', 'IVA collected'],
  payable: ['Proveedores', 'Payable'],
  supplierAdvances: ['Anticipos a proveedores', 'Advances to suppliers'],
  expense: ['Costos', 'Expense'],
  vatToPay: ['IVA pendiente de pago', 'IVA to pay'],
  vatPaid: ['IVA acreditable pagado', 'IVA paid'],
};
export const ROLES = Object.keys(ROLE_NAMES) as Role[];
export const roleName = naming(ROLE_NAMES);

export interface PastedAccounts {
  /** Account numbers, by socio. */
  numbers: Map<string, string>;
  /** The lines that name no socio, more than one, one again, or no account. */
  unread: string[];
}

/** Two columns, as a spreadsheet copies them or a person types them: a socio's id or name, and its account. */
export function readPasted(text: string, socios: ReadonlyMap<string, string>): PastedAccounts {
  const folded = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const byName = grouped([...socios], ([, name]) => folded(name));
  const pasted: PastedAccounts = { numbers: new Map(), unread: [] };
  for (const line of text
    .split('\n')
    .map((each) => each.trim())
    .filter(Boolean)) {
    const [, socio = '', number = ''] = /^(.+?)\s*[\t;,]\s*([^\s;,]*\d[^\s;,]*)$/.exec(line) ?? [];
    const named = byName.get(folded(socio));
    const id = socios.has(socio) ? socio : named?.length === 1 ? named[0]![0] : undefined;
    if (id === undefined || pasted.numbers.has(id)) pasted.unread.push(line);
    else pasted.numbers.set(id, number);
  }
  return pasted;
}
