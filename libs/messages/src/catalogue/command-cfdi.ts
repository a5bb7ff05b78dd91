import { wordings } from '../wording';

/** The help and the results of `porteo cfdi`. */
export const COMMAND_CFDI = wordings({
  'help-cfdi': {
    en: 'payment complements, seals, stamped files and cancellations',
    es: 'complementos de pago, sellos, CFDI timbrados y cancelaciones',
  },
  'help-cfdi-list': {
    en: "list a contract's CFDIs: to stamp, stamped, to cancel and cancelled",
    es: 'lista los CFDI de un contrato: por timbrar, timbrados, por cancelar y cancelados',
  },
  'help-cfdi-write': {
    en: 'write CFDIs, sealed if a CSD is given; by default those that the permisionario has to stamp',
    es: 'escribe los CFDI, sellados si se indica un CSD; por omisión, los que el permisionario tiene por timbrar',
  },
  'help-cfdi-import': {
    en: 'check stamped XML files against their documents and payments, keep them, and record their UUIDs',
    es: 'coteja los XML timbrados con sus documentos y pagos, los guarda y registra sus folios fiscales',
  },
  'help-cfdi-cancel': {
    en: "record a CFDI's cancellation, and write the request for SAT",
    es: 'registra la cancelación de un CFDI y escribe la solicitud para el SAT',
  },
  'help-cfdi-kind': { en: 'only those of this kind', es: 'solo los de este tipo' },
  'help-cfdi-status': { en: 'only those with this status', es: 'solo los que estén en este estado' },
  'help-cfdi-month': {
    en: 'only the documents that bill this month, and the complements of its payments',
    es: 'solo los documentos que facturan este mes, y los complementos de sus pagos',
  },
  'help-cfdi-payer': { en: 'only those to this payer', es: 'solo los dirigidos a este pagador' },
  'help-cfdi-payee': { en: 'only those that this party issues', es: 'solo los que emite esta parte' },
  'help-cfdi-out': { en: 'the folder to write into', es: 'la carpeta donde se escriben' },
  'help-cfdi-numbers': {
    en: 'only these, by number or fiscal UUID',
    es: 'solo estos, por número o folio fiscal',
  },
  'help-cfdi-files': {
    en: 'XML files, or folders of them',
    es: 'archivos XML, o carpetas que los contengan',
  },
  'help-cfdi-number': {
    en: "whose CFDI it is, where its Serie and Folio are not Porteo's",
    es: 'a qué documento o complemento corresponde, si su serie y folio no son los de Porteo',
  },
  'help-cfdi-dry-run': { en: 'check them, and store nothing', es: 'los coteja, sin guardar nada' },
  'help-cfdi-uuid': { en: 'its fiscal UUID', es: 'su folio fiscal (UUID)' },
  'help-cfdi-motive': {
    en: '01 errors, with a replacement; 02 errors, without one; 03 it never took place',
    es: '01 errores con relación; 02 errores sin relación; 03 no se llevó a cabo la operación',
  },
  'help-cfdi-replacement': {
    en: 'with motive 01, the CFDI that takes its place, where that does not follow by itself',
    es: 'con el motivo 01, el CFDI que lo sustituye, cuando no se deduce solo',
  },
  'help-csd-certificate': { en: "the CSD's .cer file", es: 'el archivo .cer del CSD' },
  'help-csd-key': { en: "the CSD's .key file", es: 'el archivo .key del CSD' },
  'help-csd-password': {
    en: "a file that holds the key's password; otherwise it is taken from PORTEO_CSD_PASSWORD",
    es: 'un archivo con la contraseña de la llave; si falta, se toma de PORTEO_CSD_PASSWORD',
  },
  'csd-flags-incomplete': {
    en: 'To seal, give --cer, --key, and the password in --password-file or in PORTEO_CSD_PASSWORD.',
    es: 'Para sellar, indique --cer, --key, y la contraseña en --password-file o en PORTEO_CSD_PASSWORD.',
  },
  'cfdi-numbers-or-filters': {
    en: 'Name the CFDIs, or choose them with --kind, --status, --month, --payer and --payee, but not both.',
    es: 'Nombre los CFDI, o elíjalos con --kind, --status, --month, --payer y --payee, pero no de ambas formas.',
  },
  'cfdi-to-cancel': {
    en: '{uuid} no longer agrees with the books. Cancel it: porteo cfdi cancel, with --motive {motive}.',
    es: '{uuid} ya no concuerda con los libros. Cancélelo: `porteo cfdi cancel`, con --motive {motive}.',
  },
  'cfdis-written': {
    en: 'Wrote {count} CFDI {count|file|files} to {folder}.',
    es: 'Se {count|escribió|escribieron} {count} CFDI en {folder}.',
  },
  'cfdis-sealed': {
    en: 'Sealed {count} CFDI {count|file|files} into {folder}. Have a certified provider (PAC) stamp {count|it|them} within a day, and then run porteo cfdi import.',
    es: 'Se {count|selló|sellaron} {count} CFDI en {folder}. {count|Tímbrelo|Tímbrelos} con un proveedor autorizado (PAC) en menos de un día, y después ejecute `porteo cfdi import`.',
  },
  'drafts-left-out': {
    en: '{count} {count|is a draft, and was|are drafts, and were} left out:',
    es: '{count} {count|es un borrador, y se omitió|son borradores, y se omitieron}:',
  },
  'drafts-among-them': {
    en: '{count} {count|is a draft|are drafts}:',
    es: '{count} {count|es un borrador|son borradores}:',
  },
  'number-for-one-file': {
    en: 'names one CFDI, so give one file.',
    es: 'nombra un solo CFDI, así que indique un solo archivo.',
  },
  'folder-has-no-xml': { en: 'has no .xml file.', es: 'no tiene ningún archivo .xml.' },
  'too-many-stamped-files': {
    en: 'Give at most {limit:number} files at a time.',
    es: 'Indique como máximo {limit:number} archivos a la vez.',
  },
  'seal-not-checked': {
    en: 'note: the seal of {number} was not checked, because it has a complement that Porteo does not know.',
    es: 'nota: no se verificó el sello de {number}, porque tiene un complemento que Porteo no conoce.',
  },
  'stamps-previewed': {
    en: 'Dry run: {count} would be recorded, and {repeats} {repeats|is|are} on file already. Nothing was stored.',
    es: 'Simulación: por registrar, {count}; ya registrados, {repeats}. No se guardó nada.',
  },
  'stamps-recorded': {
    en: 'Recorded {count}; {repeats} {repeats|was|were} on file already.',
    es: 'Registrados: {count}. Ya estaban registrados: {repeats}.',
  },
  'cancellation-awaits-replacement': {
    en: "The cancellation is recorded. SAT's request names the replacement's UUID, so write, stamp and import {replacement}, and then run this again.",
    es: 'La cancelación quedó registrada. La solicitud al SAT lleva el folio fiscal del sustituto, así que escriba, timbre y cargue {replacement}, y después repita este comando.',
  },
  'cancellation-written': {
    en: 'The cancellation is recorded, and its unsigned request is {file}. The CFDI stands with SAT until your provider has sent it.',
    es: 'La cancelación quedó registrada, y su solicitud sin firmar es {file}. El CFDI sigue vigente ante el SAT hasta que su proveedor la envíe.',
  },
  'cancellation-signed': {
    en: 'The cancellation is recorded, and its signed request is {file}. The CFDI stands with SAT until your provider has sent it.',
    es: 'La cancelación quedó registrada, y su solicitud firmada es {file}. El CFDI sigue vigente ante el SAT hasta que su proveedor la envíe.',
  },
});
