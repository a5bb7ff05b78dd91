import { at, Faults, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type CancellationRequest,
  type CfdiSource,
  type Contract,
  type FiscalDocument,
  folioOf,
  type Invoice,
  issuerOf,
  parseAccountEntry,
  type StampedCfdi,
} from '@porteo/regulation';
import { recordEntry } from '../accounts/decide';
import { documentsOf } from '../accounts/document-balances';
import { contextAfter } from '../accounts/import-entries';
import { documentsWanted, type Whose } from '../accounts/whose';
import {
  type ClosedMonth,
  documentNumbered,
  documentsOfPayer,
  permisionariosDocuments,
} from '../billing/closed-month';
import { ledgerStream } from '../billing/events';
import { closedMonth, ledgers, type LedgerState } from '../billing/state';
import type { Contracts } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { CfdiRegister, type ListedCfdi, type Registered } from './register';
import { CfdiSources } from './sources';
import { keepStampedFile, stampedFileOf } from './stamped-files';

export type CfdiFilter = Whose &
  Partial<Pick<ListedCfdi, 'kind' | 'status' | 'month' | 'payer' | 'payee' | 'payment'>>;

export interface CfdiOnFile {
  cfdi: ListedCfdi;
  source: CfdiSource;
  /** As the provider gave it back, if it was taken in. */
  stampedXml?: string;
}

export interface TakenStamp {
  cfdi: ListedCfdi;
  /** False for a repeat, and on a dry run. */
  stored: boolean;
  isRepeat: boolean;
  isSealVerified: boolean;
}

const FILTERS = ['kind', 'status', 'month', 'payer', 'payee', 'payment'] as const;

/** The CFDIs of invoices, adjustments and payments, from their first draft to their cancellation. */
export class FiscalDocuments {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
  ) {}

  /** A month's invoices and then its adjustments, or only the one with `number`. */
  async ofMonth(id: string, month: Month, number?: string): Promise<FiscalDocument[]> {
    const ledger = await this.ledgerOf(id);
    const closed = closedMonth(ledger, month);
    if (!closed) return [];
    const sources = await this.sourcesOf(id, ledger);
    const found: FiscalDocument[] = [];
    const wanted =
      number === undefined ? documentsOf(closed) : [documentNumbered([closed], number) ?? []].flat();
    for (const document of wanted)
      found.push(await sources.ofDocument(document, sources.register.stamps.of(document.number)));
    return found;
  }

  async list(id: string, filter: CfdiFilter = {}): Promise<ListedCfdi[]> {
    const { contract } = await this.contracts.get(id);
    const register = new CfdiRegister(id, await this.ledgerOf(id));
    return Array.from(matching(contract, register, filter), ({ listed }) => listed);
  }

  /** The same, each with what its file is written from. */
  async *files(id: string, filter: CfdiFilter = {}): AsyncIterable<CfdiOnFile> {
    const { contract } = await this.contracts.get(id);
    const sources = await this.sourcesOf(id);
    for (const each of matching(contract, sources.register, filter)) yield this.onFile(id, sources, each);
  }

  /** `name` is a number or a fiscal UUID. */
  async get(id: string, name: string, whose: Whose = {}): Promise<CfdiOnFile> {
    const sources = await this.sourcesOf(id);
    const found = sources.register.find(name);
    const { contract } = await this.contracts.get(id);
    if (found && documentsWanted(contract, whose)(found.listed)) return this.onFile(id, sources, found);
    throw new Refusal(message('unknown-cfdi', { name, contract: id }), 'unknown');
  }

  /** What to send to SAT for a CFDI whose cancellation is recorded. */
  async cancellationOf(id: string, uuid: string): Promise<CancellationRequest> {
    const { cfdi, source } = await this.get(id, uuid);
    const { cancellation } = cfdi;
    if (!cancellation?.entry)
      throw new Refusal(message('cancellation-not-recorded', { name: uuid }), 'conflict');
    const { motive, replacement, replacedBy } = cancellation;
    if (motive === '01' && !replacedBy)
      throw new Refusal(
        replacement
          ? message('stamp-replacement-first', { replacement })
          : message('nothing-replaces-cfdi', { number: cfdi.number }),
        'conflict',
      );
    const issuer = issuerOf(source);
    if (!issuer) throw new Refusal(message('cancellation-needs-issuer', { payee: cfdi.payee }), 'conflict');
    return { issuerRfc: issuer.rfc, uuid: cfdi.uuid!, motive, replacedBy };
  }

  /**
   * Checks a stamped file against its document or payment, keeps it, and records its UUID.
   * `number` says whose it is, where it was issued under a folio that is not Porteo's.
   */
  async takeStamped(
    id: string,
    file: StampedCfdi,
    { number: asked, by, dryRun = false }: { number?: string; by: string; dryRun?: boolean },
  ): Promise<TakenStamp> {
    await this.contracts.get(id);
    return this.journal.transact(ledgers, ledgerStream(id), async (ledger) => {
      const { contract, revision: termsRevision } = await this.contracts.get(id);
      const sources = await this.sourcesOf(id, ledger);
      const { uuid } = file;
      const number = numberOf(file, asked, id, sources.register);
      const isKnown = sources.register.stamps.withUuid(uuid)?.number === number;
      const found = sources.register.find(isKnown ? uuid : number) ?? {
        subject: sources.register.document(number)!,
      };

      const faults = new Faults('conflict');
      const today = contract.clock.dateAt(this.journal.now().getTime());
      const context = { contract, termsRevision, ledger, today, isHistory: false, calculated: new Map() };
      const named =
        'payment' in found.subject
          ? { kind: 'complement-uuid', complement: number }
          : { kind: 'fiscal-uuid', invoice: number };
      const facts = isKnown
        ? []
        : faults.attempt(() => recordEntry(context, parseAccountEntry({ ...named, uuid })), file.name);
      faults.throwIfAny();
      for (const difference of file.differencesFrom(await sources.of(found)))
        faults.add(file.name, difference);
      faults.throwIfAny();

      const isNewFile = await keepStampedFile(this.journal, { contract: id, number, uuid }, file, {
        by,
        dryRun,
      });
      const after = facts!.reduce(contextAfter, context).ledger;
      const isRepeat = isKnown && !isNewFile;
      const { listed: cfdi } = new CfdiRegister(id, after).find(uuid)!;
      const result = { cfdi, stored: !dryRun && !isRepeat, isRepeat, isSealVerified: file.isSealVerified };
      return { entries: [{ by, facts: facts! }], result, dryRun };
    });
  }

  private async onFile(contract: string, sources: CfdiSources, found: Registered): Promise<CfdiOnFile> {
    const { number, uuid } = found.listed;
    const file = uuid === null ? undefined : await stampedFileOf(this.journal, { contract, number, uuid });
    return { cfdi: found.listed, source: await sources.of(found), stampedXml: file?.xml };
  }

  private async ledgerOf(id: string): Promise<LedgerState> {
    return (await this.journal.load(ledgers, ledgerStream(id))).state;
  }

  private async sourcesOf(id: string, ledger?: LedgerState): Promise<CfdiSources> {
    const current = await this.contracts.get(id);
    return new CfdiSources(this.journal, this.contracts, current, ledger ?? (await this.ledgerOf(id)));
  }
}

function* matching(contract: Contract, register: CfdiRegister, filter: CfdiFilter): Iterable<Registered> {
  const { kind, status, month, payer, payee, payment, socios } = filter;
  const documentsIn = (closed: ClosedMonth): readonly Invoice[] => {
    const canMatch = kind !== 'complement' && !payment && !['to-cancel', 'cancelled'].includes(status!);
    if (!canMatch || closed.month !== (month ?? closed.month)) return [];
    if (payer !== undefined) return documentsOfPayer(closed, payer);
    return socios || payee === 'permisionario' ? permisionariosDocuments(closed) : documentsOf(closed);
  };
  const keeps = documentsWanted(contract, filter);
  for (const each of register.all(documentsIn)) {
    const { listed } = each;
    if (keeps(listed) && FILTERS.every((key) => listed[key] === (filter[key] ?? listed[key]))) yield each;
  }
}

/** Whose a file is: by the user's word, by its own folio, or by a UUID that is on file. */
function numberOf(
  file: StampedCfdi,
  asked: string | undefined,
  contract: string,
  register: CfdiRegister,
): string {
  const exists = (number: string): boolean =>
    Boolean(register.document(number) ?? register.find(number)?.listed.number === number);
  const own = `${contract}-${file.folio}`;
  const byFolio = file.series === folioOf({ contract, number: own }).series && exists(own) ? own : undefined;
  if (asked === undefined) {
    const found = byFolio ?? register.stamps.withUuid(file.uuid)?.number;
    if (found) return found;
    const folio = [file.series, file.folio].filter(Boolean).join(' ');
    throw new Refusal(at(file.name, message('stamped-folio-unknown', { folio, contract })), 'unknown');
  }
  if (!exists(asked))
    throw new Refusal(at('number', message('unknown-cfdi', { name: asked, contract })), 'unknown');
  if (byFolio && byFolio !== asked)
    throw new Refusal(
      at(file.name, message('stamped-folio-of-another', { asked, number: byFolio })),
      'conflict',
    );
  return asked;
}
