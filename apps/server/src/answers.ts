// The types of the API's answers, for its clients. Each is derived from the schema that its route declares.
import type * as z from 'zod';
import type { AccountsAnswer, DisputesAnswer, DocumentsAnswer } from './accounts/schemas';
import type { optimised } from './advice/optimise-schemas';
import type * as advice from './advice/schemas';
import type { reconciled, verification, whatIfPage } from './analysis/schemas';
import type { hold } from './billing/review-schemas';
import type { feedEvent } from './billing/feed-schemas';
import type { adjustment, invoice, issued, statement } from './billing/schemas';
import type { loadList } from './contracts/loads.controller';
import type { loadsRevision } from './contracts/loads.controller';
import type * as setUp from './contracts/set-up-schemas';
import type * as cfe from './cfe-statements/schemas';
import type { cfdi, takenStamp } from './cfdis/schemas';
import type { DeadlinesAnswer } from './deadlines/deadlines.controller';
import type { FindingsAnswer } from './findings/findings.controller';
import type * as domain from './http/domain-schemas';
import type { Me } from './keys/keys.controller';
import type { dataQuality, estimates, register } from './meters/schemas';
import type * as views from './projections/schemas';
import type { latestReadings } from './readings/schemas';
import type { sociosAnswer } from './socios/directory.controller';
import type { margin, socioStatement } from './socios/schemas';
import type * as webhooks from './webhooks/schemas';

export type {
  AccountDocumentsAnswer,
  AccountPaymentsAnswer,
  AccountsAnswer,
  DisputesAnswer,
  DocumentHistory,
  DocumentsAnswer,
  EntriesAnswer,
  RecordedAnswer,
} from './accounts/schemas';
export type { StatementSums, StatementVersions } from './billing/schemas';
export type { StatementComparison } from './billing/statement-comparison';
export type { AgingAnswer, ImportedStatementAnswer, JournalAnswer } from './accounts/receivables-schemas';
export type { AuditAnswer } from './audit/audit.controller';
export type { CfdisAnswer } from './cfdis/schemas';
export type { ContractView } from './contracts/schemas';
export type { DeadlinesAnswer } from './deadlines/deadlines.controller';
export type { FindingsAnswer, PricedFindingAnswer as PricedFinding } from './findings/findings.controller';
export type { ProblemDocument } from './http/problems';
export type { Paged } from './lists/page';
export type { Me } from './keys/keys.controller';
export type { PricesReceipt } from './prices/schemas';
export type { ReadingsReceipt } from './readings/schemas';

export type LoadsAnswer = z.infer<typeof loadList>;
export type BillLine = z.infer<typeof domain.billLine>;
export type Input = z.infer<typeof domain.lineInput>;
export type KwhByPeriod = z.infer<typeof domain.byPeriod>;
export type Movement = z.infer<typeof domain.movement>;
export type Period = z.infer<typeof domain.period>;
export type WordedChange = z.infer<typeof domain.change>;

export type StatementView = z.infer<typeof statement>;
export type Line = StatementView['lines'][number];
export type Finding = StatementView['findings'][number];
export type Invoice = z.infer<typeof invoice>;
export type Adjustment = z.infer<typeof adjustment>;
export type Issued = z.infer<typeof issued>;
export type DataQuality = z.infer<typeof dataQuality>;
export type EstimateSummary = z.infer<typeof estimates>[number];
export type Estimated = Required<Pick<Issued, 'estimates'>>;

export type Account = AccountsAnswer['accounts'][number];
export type AccountDocument = Account['documents'][number];
export type ListedDocument = DocumentsAnswer['documents'][number];
export type Payment = Account['payments'][number];
export type Hold = z.infer<typeof hold>;
export type Verification = z.infer<typeof verification>;
export type Dispute = DisputesAnswer['disputes'][number];
export type Cfdi = z.infer<typeof cfdi>;
export type TakenStamp = z.infer<typeof takenStamp>;
export type Deadline = DeadlinesAnswer['deadlines'][number];
export type ListedFinding = FindingsAnswer['findings'][number];
export type WhatIf = z.infer<typeof whatIfPage>;

export type Explanation = z.infer<typeof advice.explanation>;
export type ForecastAnswer = z.infer<typeof advice.forecastResult>;
export type InterpretationsAnswer = z.infer<typeof advice.interpretations>;
export type MarketChoiceAnswer = z.infer<typeof advice.marketChoiceResult>;
export type Proposal = z.infer<typeof optimised>;

export type CfeAudit = z.infer<typeof cfe.audits>[number];
export type CfeReceipt = z.infer<typeof cfe.recorded>;
export type CfeVersions = z.infer<typeof cfe.versions>;
export type QuantitiesReconciled = z.infer<typeof cfe.reconciledQuantities>;
export type LinesReconciled = z.infer<typeof reconciled>;

export type MarginAnswer = z.infer<typeof margin>;
export type SociosAnswer = z.infer<typeof sociosAnswer>;
export type SocioSummary = SociosAnswer['socios'][number];
export type SocioStatement = z.infer<typeof socioStatement>;

export type ContractsAnswer = z.infer<typeof views.contracts>;
export type ContractSummary = ContractsAnswer['contracts'][number];
export type MonthsAnswer = z.infer<typeof views.months>;
export type MonthSummary = MonthsAnswer['months'][number];
export type BankAnswer = z.infer<typeof views.bank>;
export type ProvisionalBank = NonNullable<BankAnswer['provisional']>;
export type BankHistoryAnswer = z.infer<typeof views.bankHistory>;
export type BankMonth = BankHistoryAnswer['months'][number];
export type DemandWindowsAnswer = z.infer<typeof views.demandWindows>;
export type CoverageAnswer = z.infer<typeof views.coverage>;
export type MeterCoverage = CoverageAnswer['meters'][number];
export type Counts = MeterCoverage['total'];
export type Series = z.infer<typeof views.series>;

export type Revised = z.infer<typeof setUp.revised>;
export type NextClose = z.infer<typeof setUp.nextCloseAnswer>;
export type TermsTables = z.infer<typeof setUp.termsTables>;
export type { ContractHistory, PaperView } from './contracts/schemas';
export type { StoredPrices } from './prices/schemas';
export type { ReadingsHistory, StoredReadings, VoidedAnswer } from './readings/schemas';

export type LoadsRevision = z.infer<typeof loadsRevision>;
export type ApiKey = Omit<Me, 'may'>;
export type KeysAnswer = { keys: ApiKey[] };
export type { FeedType } from '@porteo/ledger';
export type Webhook = z.infer<typeof webhooks.webhook>;
export type NewWebhook = z.infer<typeof webhooks.created>;
export type CountedWebhook = z.infer<typeof webhooks.counted>;
export type Deliveries = z.infer<typeof webhooks.log>;
export type LatestReadings = z.infer<typeof latestReadings>;
export type FeedAnswer = { events: z.infer<typeof feedEvent>[]; cursor: string };
export type MeterRegister = z.infer<typeof register>;
