// Every page, in the order of the menu. A page's code is fetched when it is first opened.
import type { VNode } from 'preact';
import type { Me } from '../api/types';
import { say } from '../language/say';
import type { IconName } from '../parts/icon';

type Name = readonly [spanish: string, english: string];

export const GROUPS = {
  top: ['', ''],
  metering: ['Medición', 'Metering'],
  settlement: ['Liquidación', 'Settlement'],
  money: ['Cobranza', 'Receivables'],
  analysis: ['Análisis', 'Analysis'],
  contract: ['Contrato', 'Contract'],
  service: ['Servicio', 'Service'],
} as const;

export interface Page<Props> {
  group: keyof typeof GROUPS;
  icon: IconName;
  name: Name;
  load: () => Promise<(props: Props) => VNode>;
  /** The key must have one of these roles. Without it, any key that may read. */
  needs?: readonly Me['role'][];
  /** It is reached by links, and is in the menu only while it is open. */
  isUnlisted?: boolean;
  /** It is of use before the contract has been computed. */
  needsNoFigures?: boolean;
}

function page<Props>(
  group: Page<Props>['group'],
  icon: IconName,
  name: Name,
  load: Page<Props>['load'],
  options: Pick<Page<Props>, 'needs' | 'isUnlisted' | 'needsNoFigures'> = {},
): Page<Props> {
  return { group, icon, name, load, ...options };
}

/** At `#/contracts/ID/PAGE`. Each is given a `Scope`. */
// prettier-ignore
export const CONTRACT_PAGES = {
  summary: page('top', 'summary', ['Resumen', 'Summary'], async () => (await import('../contracts/summary-page')).SummaryPage),
  duties: page('top', 'duties', ['Plazos y hallazgos', 'Deadlines and findings'], async () => (await import('../duties/duties-page')).DutiesPage),

  upload: page('metering', 'upload', ['Subir archivo', 'Upload a file'], async () => (await import('../upload/upload-page')).UploadPage, { needs: ['ingest', 'settle'], needsNoFigures: true }),
  coverage: page('metering', 'coverage', ['Cobertura', 'Coverage'], async () => (await import('../coverage/coverage-page')).CoveragePage),
  readings: page('metering', 'gauge', ['Lecturas', 'Readings'], async () => (await import('../readings/readings-page')).ReadingsPage, { needsNoFigures: true }),
  energy: page('metering', 'energy', ['Energía', 'Energy'], async () => (await import('../energy/energy-page')).EnergyPage),
  demand: page('metering', 'demand', ['Demanda', 'Demand'], async () => (await import('../demand/demand-page')).DemandPage),

  'next-close': page('settlement', 'list', ['Qué falta para cerrar', 'What the close lacks'], async () => (await import('../set-up/next-close-page')).NextClosePage, { needsNoFigures: true }),
  statement: page('settlement', 'statement', ['Estado de cuenta', 'Statement'], async () => (await import('../statement/statement-page')).StatementPage),
  cfe: page('settlement', 'shield', ['Estado de CFE', "CFE's statement"], async () => (await import('../cfe/cfe-page')).CfePage),
  socios: page('settlement', 'people', ['Socios y ahorro', 'Socios and savings'], async () => (await import('../socios/socios-page')).SociosPage),
  closes: page('settlement', 'pause', ['Cierres', 'Closes'], async () => (await import('../billing/closes-page')).ClosesPage),
  bank: page('settlement', 'bank', ['Banco de energía', 'Energy bank'], async () => (await import('../bank/bank-page')).BankPage),

  billing: page('money', 'billing', ['Facturas y saldos', 'Invoices and accounts'], async () => (await import('../billing/billing-page')).BillingPage),
  document: page('money', 'statement', ['Documento', 'Document'], async () => (await import('../billing/document-page')).DocumentPage, { isUnlisted: true }),
  account: page('money', 'people', ['Cuenta', 'Account'], async () => (await import('../accounts/account-page')).AccountPage, { isUnlisted: true }),
  payments: page('money', 'coins', ['Pagos y depósitos', 'Payments'], async () => (await import('../accounts/payments-page')).PaymentsPage),
  'bank-statement': page('money', 'upload', ['Importar del banco', 'Bank statement'], async () => (await import('../accounts/bank-statement-page')).BankStatementPage, { needs: ['settle'], isUnlisted: true }),
  aging: page('money', 'demand', ['Antigüedad de saldos', 'Aging'], async () => (await import('../accounts/aging-page')).AgingPage),
  disputes: page('money', 'flag', ['Inconformidades', 'Disputes'], async () => (await import('../disputes/disputes-page')).DisputesPage),
  cfdi: page('money', 'pen', ['Timbrado', 'CFDI'], async () => (await import('../cfdi/cfdi-page')).CfdiPage),
  journal: page('money', 'book', ['Pólizas', 'Journal'], async () => (await import('../books/journal-page')).JournalPage),
  audit: page('money', 'shield', ['Auditoría', 'Audit'], async () => (await import('../books/audit-page')).AuditPage),

  explain: page('analysis', 'steps', ['Explicación del mes', 'Why a month differs'], async () => (await import('../advice/explain-page')).ExplainPage),
  forecast: page('analysis', 'trend', ['Pronóstico', 'Forecast'], async () => (await import('../advice/forecast-page')).ForecastPage),
  'what-if': page('analysis', 'what-if', ['Simulación', 'What-if'], async () => (await import('../what-if/what-if-page')).WhatIfPage),
  optimise: page('analysis', 'target', ['Optimización', 'Optimise'], async () => (await import('../optimise/optimise-page')).OptimisePage),
  interpretations: page('analysis', 'compare', ['Interpretaciones', 'Interpretations'], async () => (await import('../advice/interpretations-page')).InterpretationsPage),
  market: page('analysis', 'fork', ['Convenio o mercado', 'Convenio or market'], async () => (await import('../advice/market-page')).MarketPage),

  terms: page('contract', 'book', ['Términos', 'Terms'], async () => (await import('../terms/terms-page')).TermsPage, { needsNoFigures: true }),
  amend: page('contract', 'pen', ['Modificar', 'Amend'], async () => (await import('../terms/amend-page')).AmendPage, { needs: ['admin'], isUnlisted: true, needsNoFigures: true }),
  meters: page('contract', 'gauge', ['Medidores', 'Meters'], async () => (await import('../readings/meters-page')).MetersPage, { needsNoFigures: true }),
  notices: page('contract', 'bell', ['Avisos', 'Notices'], async () => (await import('../notices/notices-page')).NoticesPage, { needsNoFigures: true }),
  prices: page('contract', 'tag', ['Precios', 'Prices'], async () => (await import('../prices/prices-page')).PricesPage, { needsNoFigures: true }),
};

/** At `#/PAGE`, outside any contract. Each is given a `ServiceScope`. */
// prettier-ignore
export const SERVICE_PAGES = {
  contracts: page('top', 'summary', ['Contratos', 'Contracts'], async () => (await import('../contracts/all-contracts')).AllContracts),
  new: page('top', 'plus', ['Nuevo contrato', 'New contract'], async () => (await import('../set-up/new-contract-page')).NewContractPage, { needs: ['admin'] }),
  keys: page('service', 'key', ['Llaves', 'Keys'], async () => (await import('../access/keys-page')).KeysPage, { needs: ['admin'] }),
  webhooks: page('service', 'send', ['Webhooks', 'Webhooks'], async () => (await import('../access/webhooks-page')).WebhooksPage, { needs: ['admin'] }),
  events: page('service', 'list', ['Eventos', 'Events'], async () => (await import('../access/events-page')).EventsPage),
  archived: page('service', 'pause', ['Archivados', 'Archived'], async () => (await import('../set-up/archive')).ArchivedPage),
};

export type Tab = keyof typeof CONTRACT_PAGES;
export type ServiceTab = keyof typeof SERVICE_PAGES;

export function tabName(tab: Tab): string {
  return say(...CONTRACT_PAGES[tab].name);
}

export function mayOpen(me: Me, { needs = ['read'] }: Pick<Page<never>, 'needs'>): boolean {
  return needs.some((role) => me.may.includes(role));
}
