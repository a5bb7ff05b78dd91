import { START } from '@porteo/event-store';
import type { Month } from '@porteo/kernel';
import { type Adjustment, type Contract, type Invoice, partiesOf, type Terms } from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import { type Stamp, stampOf, uuidWhen } from '../accounts/stamps';
import type { Contracts } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { documentNumbered } from './closed-month';
import { ledgerStream } from './events';
import { type ClosedMonth, closedMonth, ledgers } from './state';

/** All that a document's CFDI is made from. None of it changes once the document is stamped. */
export interface FiscalDocument {
  /** With the rate and the parties that its CFDI has. */
  document: Invoice | Adjustment;
  /** Those of its month, for the names of the points and the product key. */
  terms: Terms;
  /** The fiscal UUID of the invoice that it corrects. */
  relatedUuid?: string;
  isStamped: boolean;
  /** It was stamped under a release that did not hold tax data against SAT's catalogues. */
  skipCatalogues?: boolean;
}

/** Documents as SAT is to see them. Until one is stamped it takes corrected tax data; then it stays as it was. */
export class FiscalDocuments {
  constructor(
    private readonly journal: Journal,
    private readonly contracts: Contracts,
  ) {}

  /** A month's invoices and then its adjustments, or only the one with `number`. */
  async ofMonth(id: string, month: Month, number?: string): Promise<FiscalDocument[]> {
    const { state: ledger } = await this.journal.load(ledgers, ledgerStream(id));
    const closed = closedMonth(ledger, month);
    if (!closed) return [];
    const current = await this.contracts.get(id);
    const known = new Map([[current.revision, current.contract]]);
    const contractAt = async (revision: number): Promise<Contract> => {
      if (!known.has(revision)) known.set(revision, (await this.contracts.get(id, revision)).contract);
      return known.get(revision)!;
    };
    let issuedOn: Map<string, number> | undefined;
    const rateOf = async (document: Invoice): Promise<string> => {
      if (document.vatPercent !== undefined) return document.vatPercent;
      issuedOn ??= await this.termsRevisionsOf(closed);
      return (await contractAt(issuedOn.get(document.number)!)).termsIn(month).vatPercent.toString();
    };

    const found: FiscalDocument[] = [];
    const wanted: (Invoice | Adjustment)[] =
      number === undefined
        ? documentsOf(closed)
        : [documentNumbered([closed], number)].filter((each) => each !== undefined);
    for (const document of wanted) {
      const stamp = stampOf(ledger.stamps, document.number);
      const corrects = ('corrects' in document && document.corrects) || '';
      const relatedUuid = stamp
        ? uuidWhen(ledger.stamps, corrects, stamp)
        : stampOf(ledger.stamps, corrects)?.uuid;
      const contract = await contractAt(stamp ? await this.termsRevisionOf(id, stamp) : current.revision);
      const common = { terms: contract.termsIn(month), relatedUuid, isStamped: stamp !== undefined };
      if (stamp && stamp.termsRevision === undefined) {
        // The release that recorded this stamp took the rate and the parties from the terms of the month billed.
        const { vatPercent, parties, ...bare } = document;
        found.push({ ...common, document: bare, skipCatalogues: true });
      } else {
        const [now, held] = [partiesOf(contract, document), document.parties];
        const parties = {
          issuer: now.issuer ?? held?.issuer ?? null,
          receiver: now.receiver ?? held?.receiver ?? null,
        };
        found.push({ ...common, document: { ...document, vatPercent: await rateOf(document), parties } });
      }
    }
    return found;
  }

  /** Where the stamp does not say, it is the last change of the contract that the store has before it. */
  private async termsRevisionOf(id: string, stamp: Stamp): Promise<number> {
    if (stamp.termsRevision !== undefined) return stamp.termsRevision;
    let last = 1;
    for await (const { position, revision } of this.contracts.events(id)) {
      // An event that is only drafted has no position yet.
      if (position === START || position > stamp.position) break;
      last = revision;
    }
    return last;
  }

  /** The revision of the contract on which each document was issued. A version's documents follow it directly. */
  private async termsRevisionsOf(closed: ClosedMonth): Promise<Map<string, number>> {
    const revisions = new Map<string, number>();
    for (const { revision } of closed.versions) {
      const range = { after: revision - 1, through: revision + documentsOf(closed).length };
      let termsRevision = 0;
      for await (const { data } of this.journal.events(ledgers, ledgerStream(closed.contract), range)) {
        if ('basis' in data) termsRevision = data.basis.contract;
        else if ('issueDate' in data) revisions.set(data.number, termsRevision);
      }
    }
    return revisions;
  }
}
