import { type Adjustment, type Bill, type Contract, type Invoice, kindOfPayer } from '@porteo/regulation';
import { type ClosedMonth, documentsOfPayer, permisionariosDocuments } from '../billing/closed-month';

/** Tells documents apart by who pays whom. */
export interface DocumentTest {
  (document: Pick<Bill, 'payer'> & { payee: string }): boolean;
  /** A part of a month's documents, in their order, which has all that pass. It saves unpacking the others. */
  candidatesIn?: (month: ClosedMonth) => (Invoice | Adjustment)[];
}

/** Whose documents are wanted. By default, everyone's. */
export interface Whose {
  /** The permisionario's. */
  own?: boolean;
  socios?: readonly string[];
}

export function documentsWanted(contract: Contract, { own, socios }: Whose = {}): DocumentTest {
  if (socios) return ofSocios(socios);
  return own ? ofPermisionario(contract) : (): boolean => true;
}

/** A load's bill from CFE is its owner's debt. Only the local load's is the permisionario's. */
function ofPermisionario(contract: Contract): DocumentTest {
  const localLoads = contract.allTerms().map(({ source }) => source.id);
  return (document) => kindOfPayer(document) !== 'load' || localLoads.includes(document.payer);
}

export function ofSocios(socios: readonly string[]): DocumentTest {
  const test: DocumentTest = (document) =>
    kindOfPayer(document) === 'socio' && socios.includes(document.payer);
  test.candidatesIn = permisionariosDocuments;
  return test;
}

/** Narrows a test to the documents that a party pays or is paid. */
export function ofParty(party: string, keeps: DocumentTest): DocumentTest {
  if (party === 'suministrador') return keeps;
  const test: DocumentTest = (document) =>
    (document.payer === party || document.payee === party) && keeps(document);
  test.candidatesIn =
    party === 'permisionario'
      ? permisionariosDocuments
      : (month): Invoice[] => documentsOfPayer(month, party);
  return test;
}
