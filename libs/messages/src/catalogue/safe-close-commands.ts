import { wordings } from '../wording';

/** The commands that review, void, reopen, archive and audit. */
export const SAFE_CLOSE_COMMANDS = wordings({
  'help-dry-run': {
    en: 'show what would be issued, and store nothing',
    es: 'muestra lo que se emitiría, sin guardar nada',
  },
  'help-hold': {
    en: 'store nothing if anything deserves a look',
    es: 'no guarda nada si hay algo por revisar',
  },
  'help-approve': {
    en: 'issue exactly what the dry run with this approval showed, or nothing',
    es: 'emite exactamente lo que mostró el ensayo con esta aprobación, o nada',
  },
  'help-issue-date': {
    en: "date the documents on this day, from the last month's end to today",
    es: 'fecha los documentos este día, entre el fin del último mes y hoy',
  },
  'help-void': {
    en: 'void an unpaid invoice or adjustment, and issue it anew',
    es: 'anula una factura o un ajuste sin pagar, y lo emite de nuevo',
  },
  'help-reopen': {
    en: 'reopen the last closed month, and void its documents',
    es: 'reabre el último mes cerrado y anula sus documentos',
  },
  'help-archive': {
    en: 'set aside a contract that was made by mistake',
    es: 'archiva un contrato registrado por error',
  },
  'help-unarchive': { en: 'bring back an archived contract', es: 'desarchiva un contrato' },
  'help-audit-trail': {
    en: 'export who did what and when, as CSV',
    es: 'exporta quién hizo qué y cuándo, en CSV',
  },
  'help-contract-id': { en: "the contract's id", es: 'el identificador del contrato' },
  'help-document-number': { en: "the document's number", es: 'el número del documento' },
  'help-month-to-reopen': { en: 'the month, such as 2025-03', es: 'el mes, como 2025-03' },
  'help-reason': { en: 'why; it is kept in the ledger', es: 'el motivo, que queda en el libro' },
  'help-audit-by': {
    en: "only what this key's id, command-line or auto-close did",
    es: 'solo lo que hizo este identificador de llave, `command-line` o `auto-close`',
  },
  'help-audit-from': { en: 'from this day, in UTC', es: 'desde este día, en UTC' },
  'help-audit-to': { en: 'through this day, in UTC', es: 'hasta este día, en UTC' },
  'help-audit-readings': {
    en: 'also list each batch of readings',
    es: 'lista también cada lote de lecturas',
  },
  'help-kept-digest': {
    en: 'a digest that a close published; give it again for each one that you kept',
    es: 'una huella que publicó un cierre; repita la opción por cada una que conserve',
  },
  'usage-option-needs-data': {
    en: 'error: {option} needs --data, since nothing is issued without it',
    es: 'error: {option} requiere --data, porque sin esa opción no se emite nada',
  },
  'deserves-a-look': { en: 'Deserves a look', es: 'Por revisar' },
  'held-by-command': {
    en: 'Nothing was stored: {count} {count|warning deserves|warnings deserve} a look. Correct the folder, or run it again with --approve {approval}.',
    es: 'No se guardó nada: hay {count} {count|advertencia|advertencias} por revisar. Corrija la carpeta, o repita con --approve {approval}.',
  },
  'dry-run-approval': {
    en: 'Dry run: nothing was stored. To issue exactly this, run it again with --approve {approval} in place of --dry-run.',
    es: 'Ensayo: no se guardó nada. Para emitir exactamente esto, repita con --approve {approval} en lugar de --dry-run.',
  },
  'dry-run-stored-nothing': { en: 'Dry run: nothing was stored.', es: 'Ensayo: no se guardó nada.' },
  'ledger-digest-to-keep': {
    en: 'Keep this digest of the ledger for porteo verify --digest: {digest}',
    es: 'Conserve esta huella del libro para `porteo verify --digest`: {digest}',
  },
  'document-replaces': { en: '{number} replaces {replaces}.', es: '{number} sustituye a {replaces}.' },
  'month-is-open-again': {
    en: '{month} is open again. Correct its inputs, and close it.',
    es: 'Se reabrió {month:month}. Corrija sus datos y ciérrelo.',
  },
  'contract-now-archived': {
    en: '{contract} is archived. Its history is kept.',
    es: '{contract} quedó archivado. Su historial se conserva.',
  },
  'contract-now-in-use': { en: '{contract} is in use.', es: '{contract} está en uso.' },
});
