import { START } from '@porteo/event-store';
import {
  type Adjustment,
  type CfdiSource,
  type Contract,
  type FiscalComplement,
  type FiscalDocument,
  type Invoice,
  partiesOf,
  type PaymentComplement,
} from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import type { Stamp } from '../accounts/stamps';
import { ledgerStream } from '../billing/events';
import { closedMonth, ledgers, type LedgerState, versionsOf } from '../billing/state';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { CfdiRegister, type Registered } from './register';
import { stampedFileOf } from './stamped-files';

/** One ledger's CFDIs as SAT is to see them. Until one is stamped it takes corrected tax data; then it stays as it was. */
export class CfdiSources {
  readonly register: CfdiRegister;
  private readonly id: string;
  private readonly known: Map<number, Contract>;
  /** The revision of the contract on which each document was issued. */
  private readonly issuedOn = new Map<string, number>();

  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
    private readonly current: ContractOnFile,
    private readonly ledger: LedgerState,
  ) {
    this.id = current.contract.id;
    this.register = new CfdiRegister(this.id, ledger);
    this.known = new Map([[current.revision, current.contract]]);
  }

  of({ subject, stamp }: Pick<Registered, 'subject' | 'stamp'>): Promise<CfdiSource> {
    return 'payment' in subject ? this.ofComplement(subject, stamp) : this.ofDocument(subject, stamp);
  }

  async ofDocument(document: Invoice | Adjustment, stamp: Stamp | undefined): Promise<FiscalDocument> {
    const { stamps } = this.register;
    const corrects = ('corrects' in document && document.corrects) || '';
    const contract = await this.contractFor(stamp);
    const common = {
      terms: contract.termsIn(document.month),
      relatedUuid: stamp ? stamps.uuidWhen(corrects, stamp) : stamps.of(corrects)?.uuid,
      replacedUuids: stamp ? stamp.replaces : this.register.toReplace(document),
      isStamped: stamp !== undefined,
    };
    if (stamp && stamp.termsRevision === undefined) {
      // The release that recorded this stamp took the rate and the parties from the terms of the month billed.
      const { vatPercent, parties, ...bare } = document;
      return { ...common, document: bare, skipCatalogues: true };
    }
    const [now, held] = [partiesOf(contract, document), document.parties];
    const parties = {
      issuer: now.issuer ?? held?.issuer ?? null,
      receiver: now.receiver ?? held?.receiver ?? null,
    };
    return { ...common, document: { ...document, vatPercent: await this.rateOf(document), parties } };
  }

  private async ofComplement(
    figures: PaymentComplement,
    stamp: Stamp | undefined,
  ): Promise<FiscalComplement> {
    const { stamps } = this.register;
    const documents = figures.documents.map((each) => ({
      ...each,
      uuid: each.uuid ?? stamps.of(each.number)?.uuid ?? null,
    }));
    const paid: FiscalComplement['paid'] = [];
    for (const { number, uuid } of documents) {
      const own = uuid === null ? undefined : stamps.withUuid(uuid);
      const stampedAs =
        own && (await stampedFileOf(this.journal, { contract: this.id, number, uuid: own.uuid }));
      paid.push({ ...(await this.ofDocument(this.register.document(number)!, own)), stampedAs });
    }
    const contract = await this.contractFor(stamp);
    const first = paid[0]!.document;
    const stampedOn = contract.clock.dateAt(stamp ? Date.parse(stamp.at) : this.journal.now().getTime());
    const now = partiesOf(contract, { ...first, issueDate: stampedOn });
    // A party may have moved since its invoice. One with another RFC is somebody else, and did not pay it.
    const partyOf = (role: 'issuer' | 'receiver'): FiscalComplement['parties']['issuer'] => {
      const billed = first.parties?.[role];
      return billed && billed.rfc !== now[role]?.rfc ? billed : now[role];
    };
    return {
      complement: { ...figures, documents },
      parties: { issuer: partyOf('issuer'), receiver: partyOf('receiver') },
      paid,
      replacedUuids: stamp ? stamp.replaces : this.register.toReplace(figures),
      isStamped: stamp !== undefined,
    };
  }

  private async contractFor(stamp: Stamp | undefined): Promise<Contract> {
    return this.contractAt(stamp ? await this.termsRevisionOf(stamp) : this.current.revision);
  }

  private async contractAt(revision: number): Promise<Contract> {
    if (!this.known.has(revision))
      this.known.set(revision, (await this.contracts.get(this.id, revision)).contract);
    return this.known.get(revision)!;
  }

  /** Where the stamp does not say, it is the last change of the contract that the store has before it. */
  private async termsRevisionOf(stamp: Stamp): Promise<number> {
    if (stamp.termsRevision !== undefined) return stamp.termsRevision;
    let last = 1;
    for await (const { position, revision } of this.contracts.events(this.id)) {
      // An event that is only drafted has no position yet.
      if (position === START || position > stamp.position) break;
      last = revision;
    }
    return last;
  }

  private async rateOf({ vatPercent, number, month }: Invoice): Promise<string> {
    if (vatPercent !== undefined) return vatPercent;
    if (!this.issuedOn.has(number)) await this.findIssuesOf(month);
    return (await this.contractAt(this.issuedOn.get(number)!)).termsIn(month).vatPercent.toString();
  }

  /** A version's documents follow it directly. */
  private async findIssuesOf(month: string): Promise<void> {
    const closed = closedMonth(this.ledger, month);
    const most = (closed ? documentsOf(closed).length : 0) + 2 * this.ledger.voided.length;
    for (const { revision } of versionsOf(this.ledger, month)) {
      const range = { after: revision - 1, through: revision + most };
      let termsRevision = 0;
      for await (const { data } of this.journal.events(ledgers, ledgerStream(this.id), range)) {
        if ('basis' in data) termsRevision = data.basis.contract;
        else if ('issueDate' in data) this.issuedOn.set(data.number, termsRevision);
      }
    }
  }
}
