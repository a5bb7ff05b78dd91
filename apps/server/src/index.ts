/**
 * The service: the HTTP API and the background workers, over one ledger.
 *
 * A feature is a folder with a Nest module, listed in `app.module.ts`. `contracts/` shows the conventions:
 * - `Ledger`, `Settings`, `Log`, prom-client's `Registry`, `Workers` and `Readiness` can be injected anywhere.
 * - Every `/v1` route carries `@Allow(role)`. One that does not stops the service from starting.
 * - A body is JSON or YAML whose numbers arrive as the text that was typed; with `upload`, it is a Buffer.
 * - A thrown `Refusal` or `Problem` becomes a problem document.
 */
export type { AccountsAnswer, DisputesAnswer, EntriesAnswer } from './accounts/schemas';
export type { StatementVersions } from './billing/schemas';
export type { ContractView } from './contracts/schemas';
export type { DeadlinesAnswer } from './deadlines/deadlines.controller';
export type { FindingsAnswer } from './findings/findings.controller';
export type { ProblemDocument } from './http/problems';
export type { Me } from './keys/keys.controller';
export type { PricesReceipt } from './prices/schemas';
export type { ReadingsReceipt } from './readings/schemas';
export { Log } from './runtime/log';
export {
  SERVICE_ROLES,
  type ServiceRole,
  Settings,
  type SettingsFlags,
  settingsFrom,
} from './runtime/settings';
export { createService, type Service, type ServiceOptions } from './service';
