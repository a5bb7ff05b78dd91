import { ACCOUNTS } from './accounts';
import { ADJUSTMENTS } from './adjustments';
import { ADVICE } from './advice';
import { CFDI } from './cfdi';
import { CFE_CAUSES, CFE_LETTER } from './cfe-causes';
import { CFE_STATEMENT } from './cfe-statement';
import { CLOSING } from './closing';
import { COMMAND_ADVICE } from './command-advice';
import { COMMAND_CFDI } from './command-cfdi';
import { COMMAND_HELP } from './command-help';
import { COMMAND_RESULTS } from './command-results';
import { COMMAND_SERVICE } from './command-service';
import { COMMAND_USAGE } from './command-usage';
import { CONTRACT_LIFE } from './contract-life';
import { CONTRACTS_ON_FILE } from './contracts-on-file';
import { DEADLINES } from './deadlines';
import { FIELDS } from './fields';
import { FILES } from './files';
import { FINDINGS } from './findings';
import { FOLDER_IMPORT } from './folder-import';
import { FORECAST } from './forecast';
import { GENERAL } from './general';
import { INGEST } from './ingest';
import { INTEGRATION } from './integration';
import { KAFKA } from './kafka';
import { LARGE_CASES } from './large-cases';
import { LARGE_DOCUMENTS } from './large-documents';
import { LEDGER } from './ledger';
import { LOAD_FLOW } from './load-flow';
import { LOAD_TABLE } from './load-table';
import { METER_FILES } from './meter-files';
import { METER_FINDINGS } from './meter-findings';
import { NETWORK_CASES } from './network-cases';
import { NOTICES } from './notices';
import { OPTIMISE } from './optimise';
import { PRICE_FILES } from './price-files';
import { READING_CHECKS } from './reading-checks';
import { RECEIVABLES } from './receivables';
import { REQUESTS } from './requests';
import { SAFE_CLOSE } from './safe-close';
import { SAFE_CLOSE_COMMANDS } from './safe-close-commands';
import { SERVICE } from './service';
import { SET_UP } from './set-up';
import { SETTLEMENT } from './settlement';
import { SOCIO_ACCESS } from './socio-access';
import { SOCIOS } from './socios';
import { STORES } from './stores';
import { STUDY, STUDY_WARNINGS } from './study';
import { STUDY_FORMULAS, STUDY_REPORT } from './study-report';
import { TABLE_TIMES } from './table-times';
import { TABLES } from './tables';
import { TAX } from './tax';
import { TERMS } from './terms';
import { VERIFICATION } from './verification';
import { YAML } from './yaml';

/** A code is released once an answer or an event has held it: it keeps its meaning and its parameters. */
export const CATALOGUE = {
  ...ACCOUNTS,
  ...ADJUSTMENTS,
  ...ADVICE,
  ...CFDI,
  ...CFE_CAUSES,
  ...CFE_LETTER,
  ...CFE_STATEMENT,
  ...CLOSING,
  ...COMMAND_ADVICE,
  ...COMMAND_CFDI,
  ...COMMAND_HELP,
  ...COMMAND_RESULTS,
  ...COMMAND_SERVICE,
  ...COMMAND_USAGE,
  ...CONTRACT_LIFE,
  ...CONTRACTS_ON_FILE,
  ...DEADLINES,
  ...FIELDS,
  ...FILES,
  ...FINDINGS,
  ...FOLDER_IMPORT,
  ...FORECAST,
  ...GENERAL,
  ...INGEST,
  ...INTEGRATION,
  ...KAFKA,
  ...LARGE_CASES,
  ...LARGE_DOCUMENTS,
  ...LEDGER,
  ...LOAD_FLOW,
  ...LOAD_TABLE,
  ...METER_FILES,
  ...METER_FINDINGS,
  ...NETWORK_CASES,
  ...NOTICES,
  ...OPTIMISE,
  ...PRICE_FILES,
  ...READING_CHECKS,
  ...RECEIVABLES,
  ...REQUESTS,
  ...SAFE_CLOSE,
  ...SAFE_CLOSE_COMMANDS,
  ...SERVICE,
  ...SET_UP,
  ...SETTLEMENT,
  ...SOCIO_ACCESS,
  ...SOCIOS,
  ...STORES,
  ...STUDY,
  ...STUDY_WARNINGS,
  ...STUDY_FORMULAS,
  ...STUDY_REPORT,
  ...TABLE_TIMES,
  ...TABLES,
  ...TAX,
  ...TERMS,
  ...VERIFICATION,
  ...YAML,
};

export type Code = keyof typeof CATALOGUE;
