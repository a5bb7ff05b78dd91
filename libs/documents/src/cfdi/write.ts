import type { CfdiSource } from '@porteo/regulation';
import { documentComprobante } from './cfdi';
import { complementComprobante } from './complement';
import { type Cfdi, type Comprobante, unsealed } from './comprobante';

export function comprobanteOf(source: CfdiSource): Comprobante {
  return 'complement' in source
    ? complementComprobante(source)
    : documentComprobante(source.document, source.terms, source);
}

/** The file as its provider stamped it, where that is on file. Otherwise an unsealed one. */
export function cfdiFileOf({ source, stampedXml }: { source: CfdiSource; stampedXml?: string }): Cfdi {
  return stampedXml === undefined ? unsealed(comprobanteOf(source)) : { xml: stampedXml, warnings: [] };
}
