import { type Element, printElement, XML_DECLARATION, xmlCharacters } from '../files/xml';
import { node } from './node';
import type { CfdiWarning } from './warnings';

/** A CFDI before it is printed. */
export interface Comprobante {
  root: Element;
  warnings: CfdiWarning[];
}

export interface Cfdi {
  xml: string;
  /** Empty where the file is ready to be sealed and stamped. Otherwise it is marked as a draft. */
  warnings: CfdiWarning[];
}

export const NAMESPACES = {
  'xmlns:cfdi': 'http://www.sat.gob.mx/cfd/4',
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:schemaLocation': 'http://www.sat.gob.mx/cfd/4 http://www.sat.gob.mx/sitio_internet/cfd/4/cfdv40.xsd',
};
/** The schema requires these three. Whoever seals the file fills them in. */
export const UNSEALED = { Sello: '', NoCertificado: '0'.repeat(20), Certificado: '' };
export const NO_POSTAL_CODE = '00000';
export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A stamped document is written again byte for byte, so this never changes. */
const DOCUMENT_NOTE =
  'Sin sello ni timbre: Porteo no sella ni timbra. No tiene validez fiscal hasta que un proveedor autorizado de certificación (PAC) lo timbre.';
const COMPLEMENT_NOTE =
  'Sin sello ni timbre. No tiene validez fiscal hasta que un proveedor autorizado de certificación (PAC) lo timbre.';

export function unsealed({ root, warnings }: Comprobante): Cfdi {
  const note = root.attributes?.TipoDeComprobante === 'P' ? COMPLEMENT_NOTE : DOCUMENT_NOTE;
  const notes = [note, ...warnings.map(({ spanish }) => `BORRADOR: ${spanish}`)];
  return { xml: XML_DECLARATION + notes.map(commentOf).join('') + printElement(root), warnings };
}

function commentOf(text: string): string {
  return `<!-- ${xmlCharacters(text).replace(/-(?=-)/g, '- ')} -->\n`;
}

/** Of c_TipoRelacion. */
export const RELATIONS = { creditNote: '01', debitNote: '02', replacement: '04' };

export function relationOf(type: string, uuids: readonly string[] = []): Element[] {
  if (uuids.length === 0) return [];
  const related = uuids.map((uuid) => node('CfdiRelacionado', { UUID: uuid.toUpperCase() }));
  return [node('CfdiRelacionados', { TipoRelacion: type }, related)];
}
