import { wordings } from '../wording';

/** Payment complements, seals, stamped files and cancellations. */
export const CFDI = wordings({
  'a-payment-form': {
    en: "a key of SAT's c_FormaPago: 01 cash, 02 cheque, 03 transfer, 04 credit card or 28 debit card",
    es: 'una clave de c_FormaPago del SAT: 01 efectivo, 02 cheque, 03 transferencia, 04 tarjeta de crédito o 28 tarjeta de débito',
  },
  'a-cancellation-motive': {
    en: "a motive of SAT's: 01 errors, with a replacement; 02 errors, without one; or 03 it never took place",
    es: 'un motivo del SAT: 01 errores con relación, 02 errores sin relación, o 03 no se llevó a cabo la operación',
  },
  'complement-due': {
    en: 'Payment complement {number}, for the {amount:number} MXN that {payer} paid on {date}',
    es: 'Complemento de pago {number}, por los {amount:number} MXN que {payer} pagó el {date:date}',
  },
  'paid-uuid-missing': {
    en: 'Record the fiscal UUID of {number}, so that its payment can be related to it.',
    es: 'Falta registrar el folio fiscal (UUID) de {number} para relacionar su pago.',
  },
  'unknown-cfdi': {
    en: 'Contract {contract} has no CFDI with the number or fiscal UUID {name:quote}.',
    es: 'El contrato {contract} no tiene un CFDI con el número o folio fiscal {name:quote}.',
  },
  'unknown-complement': {
    en: 'Contract {contract} has no payment complement {number:quote}. Correcting a payment gives its complement another number.',
    es: 'El contrato {contract} no tiene el complemento de pago {number:quote}. Al corregir un pago, su complemento cambia de número.',
  },
  'cfdi-already-cancelled': {
    en: 'The cancellation of {uuid} is on file with motive {motive}, as entry {entry}. Withdraw that entry if it was a mistake.',
    es: 'La cancelación de {uuid} ya está registrada con el motivo {motive}, como movimiento {entry}. Retírelo si fue un error.',
  },
  'replacement-needs-motive-01': {
    en: 'Only motive 01 has a replacement.',
    es: 'Solo el motivo 01 lleva un CFDI que sustituye.',
  },
  'cfdi-is-replaced': {
    en: '{number} was stamped as the replacement of {uuid}, so the motive is 01.',
    es: '{number} se timbró en sustitución de {uuid}, así que el motivo es 01.',
  },
  'cancel-related-first': {
    en: 'SAT will not cancel {uuid} while other CFDIs are related to it. Cancel {related:and} first, or replace it with motive 01.',
    es: 'El SAT no cancela {uuid} mientras tenga otros CFDI relacionados. Cancele primero {related:and}, o sustitúyalo con el motivo 01.',
  },
  'nothing-replaces-cfdi': {
    en: 'Nothing takes the place of {number}. Name its replacement, or cancel it with motive 02 or 03.',
    es: 'Nada sustituye a {number}. Indique el CFDI que lo sustituye, o cancélelo con el motivo 02 o 03.',
  },
  'replacement-does-not-fit': {
    en: '{replacement:quote} cannot replace {number}. Give the number of a CFDI of the same issuer that stands: a complement for a complement, and a document for a document.',
    es: '{replacement:quote} no puede sustituir a {number}. Indique el número de un CFDI vigente del mismo emisor: un complemento por un complemento, y un documento por un documento.',
  },
  'withdraw-replacement-first': {
    en: '{uuid} has been stamped in its place. Withdraw entry {entry} first.',
    es: 'En su lugar ya se timbró {uuid}. Retire primero el movimiento {entry}.',
  },
  'cancellation-not-recorded': {
    en: 'No cancellation of {name:quote} is on file. Record it with its motive, and then ask by its fiscal UUID.',
    es: 'No hay una cancelación registrada de {name:quote}. Regístrela con su motivo, y después pídala por su folio fiscal.',
  },
  'stamp-replacement-first': {
    en: 'Motive 01 names the UUID of the replacement. Stamp {replacement} and bring it back first.',
    es: 'El motivo 01 lleva el folio fiscal del CFDI que sustituye. Primero timbre {replacement} y cárguelo.',
  },
  'cancellation-needs-issuer': {
    en: "The terms had no tax.{payee} when this UUID was recorded, so its issuer's RFC is not known. Cancel it through your provider.",
    es: 'Los términos no tenían `tax.{payee}` al registrar este folio fiscal, así que se desconoce el RFC de su emisor. Cancélelo con su proveedor.',
  },
  'cfdi-already-stamped': {
    en: '{number} is stamped already. To write it anew, record its cancellation first.',
    es: '{number} ya está timbrado. Para emitirlo de nuevo, registre primero su cancelación.',
  },
  'draft-is-not-sealed': {
    en: '{number} is a draft, so it is not sealed.',
    es: '{number} es un borrador, y por eso no se sella.',
  },
  'csd-not-sent': {
    en: 'Send the CSD as {certificate, key, password}: the .cer and .key files in base64, and the password as text.',
    es: 'Envíe el CSD como {certificate, key, password}: los archivos .cer y .key en base64, y la contraseña como texto.',
  },
  'csd-not-a-certificate': {
    en: "is not a certificate. Give the CSD's .cer file.",
    es: 'no es un certificado. Indique el archivo .cer del CSD.',
  },
  'csd-not-from-sat': {
    en: "is not one of SAT's certificates, which have an RFC and a number of 20 digits. Give the CSD's .cer file.",
    es: 'no es un certificado del SAT, que lleva un RFC y un número de 20 dígitos. Indique el archivo .cer del CSD.',
  },
  'csd-is-efirma': {
    en: 'is an e.firma, which providers do not accept on a CFDI. Give a certificado de sello digital (CSD).',
    es: 'es una e.firma, que los proveedores no aceptan en un CFDI. Indique un certificado de sello digital (CSD).',
  },
  'csd-not-a-key': {
    en: "is not an encrypted private key. Give the CSD's .key file, as SAT's program wrote it.",
    es: 'no es una llave privada cifrada. Indique el archivo .key del CSD, tal como lo generó el programa del SAT.',
  },
  'csd-wrong-password': {
    en: "The password does not open the key. Give the CSD's own, which may differ from the e.firma's.",
    es: 'La contraseña no abre la llave. Indique la del CSD, que puede ser distinta de la de la e.firma.',
  },
  'csd-key-of-another': {
    en: 'is the key of another certificate. Give the .cer and the .key of one CSD.',
    es: 'es la llave de otro certificado. Indique el .cer y el .key de un mismo CSD.',
  },
  'csd-of-another-rfc': {
    en: 'is the certificate of {rfc}, and this CFDI is issued by {issuer}.',
    es: 'es el certificado de {rfc}, y este CFDI lo emite {issuer}.',
  },
  'csd-not-in-force': {
    en: 'is not in force today: its term runs from {from} to {to}. Give a current CSD.',
    es: 'no está vigente hoy: su vigencia va del {from:date} al {to:date}. Indique un CSD vigente.',
  },
  'not-xml': {
    en: 'is not XML. Give the .xml file itself, and not its PDF or a ZIP of it.',
    es: 'no es XML. Indique el propio archivo .xml, y no su PDF ni un ZIP que lo contenga.',
  },
  'xml-damaged': {
    en: 'is damaged at line {line}, column {column}, or has a DOCTYPE. Download the XML again.',
    es: 'está dañado en la línea {line}, columna {column}, o tiene un DOCTYPE. Descargue de nuevo el XML.',
  },
  'not-a-cfdi': {
    en: 'is not a CFDI: its root is {element:quote}, and not Comprobante.',
    es: 'no es un CFDI: su raíz es {element:quote}, y no Comprobante.',
  },
  'cfdi-version-not-taken': {
    en: 'has the version {version:quote}, and Porteo reads only CFDI 4.0. Record its UUID with a fiscal-uuid entry.',
    es: 'tiene la versión {version:quote}, y Porteo solo lee CFDI 4.0. Registre su folio fiscal con un movimiento fiscal-uuid.',
  },
  'cfdi-not-stamped': {
    en: 'is not stamped: it must have one TimbreFiscalDigital with a UUID. Give the XML that the provider sent back.',
    es: 'no está timbrado: debe tener un TimbreFiscalDigital con UUID. Indique el XML que devolvió el proveedor.',
  },
  'stamp-of-another-seal': {
    en: "has a stamp whose SelloCFD is not this CFDI's Sello. Give the XML as the provider sent it back.",
    es: 'tiene un timbre cuyo SelloCFD no es el Sello de este CFDI. Indique el XML tal como lo devolvió el proveedor.',
  },
  'seal-does-not-verify': {
    en: 'has a seal that does not verify, so it was changed after it was sealed. Give the XML as the provider sent it back.',
    es: 'tiene un sello que no es válido, así que se modificó después de sellarlo. Indique el XML tal como lo devolvió el proveedor.',
  },
  'sealed-by-another-rfc': {
    en: 'was sealed with the certificate of {rfc:quote}, and its issuer is {issuer:quote}.',
    es: 'se selló con el certificado de {rfc:quote}, y su emisor es {issuer:quote}.',
  },
  'stamped-file-too-large': {
    en: 'is too large to keep: over {limitKb} kB once compressed. Remove its Addenda, which the seal does not cover.',
    es: 'es demasiado grande para guardarlo: más de {limitKb} kB ya comprimido. Quite su Addenda, que no forma parte del sello.',
  },
  'stamped-folio-unknown': {
    en: 'has the Serie and Folio {folio:quote}, which name no CFDI of contract {contract}. If another program issued it, give the number of its document or complement.',
    es: 'tiene la serie y el folio {folio:quote}, que no son de ningún CFDI del contrato {contract}. Si lo emitió otro programa, indique el número de su documento o complemento.',
  },
  'stamped-folio-of-another': {
    en: 'has the folio of {number}, and not that of {asked}.',
    es: 'tiene el folio de {number}, y no el de {asked}.',
  },
  'draft-cannot-be-checked': {
    en: 'cannot be checked while {number} is a draft.',
    es: 'no se puede cotejar mientras {number} sea un borrador.',
  },
  'stamped-differs': {
    en: 'has {found:quote} in {field}, where {number} has {expected:quote}.',
    es: 'tiene {found:quote} en {field}, donde {number} tiene {expected:quote}.',
  },
});
