/**
 * The service: the HTTP API and the background workers, over one ledger.
 *
 * A feature is a folder with a Nest module, listed in `app.module.ts`. `contracts/` shows the conventions:
 * - `Ledger`, `Settings`, `Log`, prom-client's `Registry`, `Workers` and `Readiness` can be injected anywhere.
 * - Every `/v1` route carries `@Allow(role)`. One that does not stops the service from starting.
 * - A body is JSON or YAML whose numbers arrive as the text that was typed; with `upload`, it is a Buffer.
 * - `@Returns(schema)` describes the answer once: for OpenAPI, for the compiler, and through `answers.ts` for clients.
 * - A thrown `Refusal` or `Problem` becomes a problem document.
 */
export type * from './answers';
export { Log } from './runtime/log';
export {
  SERVICE_ROLES,
  type ServiceRole,
  Settings,
  type SettingsFlags,
  settingsFrom,
} from './runtime/settings';
export { createService, type Service, type ServiceOptions } from './service';
