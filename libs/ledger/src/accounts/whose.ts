import { type Bill, type Contract, kindOfPayer } from '@porteo/regulation';

/** Tells documents apart by who pays whom. */
export type DocumentTest = (document: Pick<Bill, 'payer'> & { payee: string }) => boolean;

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
  return (document) => kindOfPayer(document) === 'socio' && socios.includes(document.payer);
}
