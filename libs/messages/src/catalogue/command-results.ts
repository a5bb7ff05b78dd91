import { wordings } from '../wording';

/** What the commands print. */
export const COMMAND_RESULTS = wordings({
  'note-line': { en: 'note: {text}', es: 'nota: {text}' },
  'nothing-to-list': { en: 'None.', es: 'No hay.' },
  'month-to-month': { en: '{from} to {through}', es: '{from} a {through}' },
  'line-of-its-point': { en: '{line} of {point}', es: '{line} de {point}' },
  'agreed-amount': { en: '{line} at {amount:number}', es: '{line} en {amount:number}' },
  'dispute-resolved-on': { en: '{status:terminalCell} on {date}', es: '{status:terminalCell} el {date}' },
  'dispute-raised-on': { en: 'raised on {date}', es: 'presentada el {date}' },
  'dispute-raised-late-on': { en: 'raised late on {date}', es: 'presentada fuera de plazo el {date}' },
  'cannot-be-settled-yet': {
    en: '{months} cannot be settled yet.{remark?}',
    es: 'Aún no se puede liquidar {months}.{remark?}',
  },
  'refused-files-unchecked': {
    en: 'What the refused files hold is checked once they can be read.',
    es: 'El contenido de los archivos rechazados se revisará cuando puedan leerse.',
  },
  'read-lengths': {
    en: '{meter:quote}: {count} of {minutes:or} minutes',
    es: '{meter:quote}: {count} de {minutes:or} minutos',
  },
  'entries-wait-for-documents': {
    en: 'Entries that wait for a document that is not issued yet: {count}.',
    es: 'Movimientos que esperan un documento aún no emitido: {count}.',
  },
  'nothing-new': { en: 'nothing new', es: 'nada nuevo' },
  'verified-version': { en: 'version {version}', es: 'versión {version}' },
  'lines-that-change': {
    en: 'Lines that change from {from} to {through}, pesos',
    es: 'Conceptos que cambian de {from} a {through}, pesos',
  },
  'tally-contract-changes': {
    en: '{count:number} {count|change to the contract|changes to the contract}',
    es: '{count:number} {count|cambio al contrato|cambios al contrato}',
  },
  'tally-prices': { en: '{count:number} {count|price|prices}', es: '{count:number} {count|precio|precios}' },
  'tally-readings': {
    en: '{count:number} {count|reading|readings}',
    es: '{count:number} {count|lectura|lecturas}',
  },
  'tally-corrections': {
    en: '{count:number} {count|corrected reading|corrected readings}',
    es: '{count:number} {count|lectura corregida|lecturas corregidas}',
  },
  'tally-estimates': {
    en: '{count:number} {count|estimate|estimates}',
    es: '{count:number} {count|estimación|estimaciones}',
  },
  'tally-account-changes': {
    en: '{count:number} {count|change to the accounts|changes to the accounts}',
    es: '{count:number} {count|cambio a las cuentas|cambios a las cuentas}',
  },
  'tally-invoices': {
    en: '{count:number} {count|invoice|invoices}',
    es: '{count:number} {count|factura|facturas}',
  },
  'tally-adjustments': {
    en: '{count:number} {count|adjustment|adjustments}',
    es: '{count:number} {count|ajuste|ajustes}',
  },
  'party-has-no-account': {
    en: '{party:quote} has no account under {contract}.{hint?}',
    es: '{party:quote} no tiene cuenta en {contract}.{hint?}',
  },
  'accounts-party-tip': {
    en: "A party's documents and payments: add --party NAME.",
    es: 'Para ver los documentos y pagos de una parte, agregue --party NOMBRE.',
  },
  'progress-pricing': { en: 'Pricing {finding}', es: 'Valorando {finding}' },
  'no-findings-to-list': { en: 'There are no findings.', es: 'No hay hallazgos.' },
  'effect-over-months': {
    en: '  From {from} to {through}, before IVA: {outcome}.',
    es: '  De {from} a {through}, antes de IVA: {outcome}.',
  },
  'effect-in-a-month': {
    en: '  In a month like {month}, before IVA: {outcome}.',
    es: '  En un mes como {month}, antes de IVA: {outcome}.',
  },
  'effect-on-history': {
    en: '  Had it held from {month}, before IVA: {outcome}.',
    es: '  Si hubiera regido desde {month}, antes de IVA: {outcome}.',
  },
  'finding-accept-tip': {
    en: '  To accept it, add to the amendments of contract.yaml:',
    es: '  Para aceptarlo, agregue a `amendments` en contract.yaml:',
  },
  'party-gains': { en: '{party} gains {amount}', es: '{party} gana {amount}' },
  'party-loses': { en: '{party} loses {amount}', es: '{party} pierde {amount}' },
  'no-amount-changes': { en: 'no amount changes', es: 'ningún importe cambia' },
  'data-folder-contended': {
    en: 'Another process keeps writing to this contract in the data folder. Try again.',
    es: 'Otro proceso sigue escribiendo en este contrato en la carpeta de datos. Intente de nuevo.',
  },
  'progress-storing': { en: 'Storing {month}', es: 'Guardando {month}' },
  'readings-dated-ahead': {
    en: "Readings that are dated in the future: {count}. They are kept, and give way to any that is sent after their time. Check the files' dates and time zone.",
    es: 'Lecturas con fecha futura: {count}. Se conservan, y ceden ante cualquiera que se envíe después de su hora. Revise las fechas y la zona horaria de los archivos.',
  },
  'progress-reading': { en: 'Reading {file}', es: 'Leyendo {file}' },
  'can-be-settled': { en: '{months} can be settled.', es: 'Se puede liquidar {months}.' },
  'folder-unchecked': {
    en: 'The folder cannot be read. Its readings and months are checked once it can.',
    es: 'No se puede leer la carpeta. Sus lecturas y meses se revisarán cuando pueda leerse.',
  },
  'init-folder-unwritable': {
    en: 'cannot be written ({cause}). Choose another folder.',
    es: 'no se puede escribir ({cause}). Elija otra carpeta.',
  },
  'init-done': {
    en: 'Wrote a case with invented values to {folder}.\nSettle it with `porteo settle {argument}`, then put your own terms in contract.yaml.',
    es: 'Se escribió un caso con valores inventados en {folder}.\nLiquídelo con `porteo settle {argument}` y después ponga sus propias condiciones en contract.yaml.',
  },
  'init-folder-unnamed': {
    en: 'The name of the folder is empty. Give one, or "." for this one.',
    es: 'El nombre de la carpeta está vacío. Indique uno, o "." para la actual.',
  },
  'init-folder-is-file': { en: 'is a file. Name a folder.', es: 'es un archivo. Indique una carpeta.' },
  'init-name-taken': {
    en: 'exists already, and init overwrites nothing. Choose another folder.',
    es: 'ya existe, e `init` no sobrescribe nada. Elija otra carpeta.',
  },
  'read-span': { en: 'from {from} to {to}', es: 'de {from} a {to}' },
  'read-estimated': { en: '{count} estimated', es: 'estimadas: {count}' },
  'read-gaps': { en: 'gaps: {count}, the first at {first}', es: 'huecos: {count}, el primero en {first}' },
  'read-no-gaps': { en: 'no gaps', es: 'sin huecos' },
  'their-rows-not-understood': {
    en: '{file}: Some rows were not understood, and nothing is claimed of them. Write our code and point in each, and reconcile again.',
    es: '{file}: Algunas filas no se entendieron, y de ellas no se reclama nada. Escriba en cada una nuestro código y punto, y concilie de nuevo.',
  },
  'draft-not-written': {
    en: 'No difference was established, so {file} was not written.',
    es: 'No se estableció ninguna diferencia, así que no se escribió {file}.',
  },
  'draft-written': {
    en: 'The draft of the dispute is in {file}.',
    es: 'El borrador de la inconformidad está en {file}.',
  },
  'draft-unwritable': {
    en: 'cannot be written ({cause}). Choose another.',
    es: 'no se puede escribir ({cause}). Elija otro.',
  },
  'their-figures-agree': {
    en: 'Their figures equal ours in every line of {months:list}.',
    es: 'Sus cifras son iguales a las nuestras en todos los conceptos de {months:list}.',
  },
  'no-compared-line-differs': {
    en: 'No line that could be compared differs.',
    es: 'No difiere ningún concepto de los que pudieron compararse.',
  },
  'findings-command-tip': {
    en: '{finding} porteo findings, with the same --data, says what it would change.',
    es: '{finding} `porteo findings`, con el mismo --data, dice qué cambiaría.',
  },
  'statements-are-previews': {
    en: '{month} is not over. From that month on, the statements are previews, with no invoices.',
    es: '{month} no ha terminado. Desde ese mes, los estados de cuenta son preliminares y no tienen facturas.',
  },
  'running-month-not-invoiced': {
    en: '{month} is not over, so it cannot be invoiced yet. To see it as a preview, leave out --data.',
    es: '{month} no ha terminado, así que aún no puede facturarse. Para verlo como preliminar, omita --data.',
  },
  'running-month-left-open': {
    en: '{month} is not over, so no month after {last} was closed. Run this again when it is.',
    es: '{month} no ha terminado, así que no se cerró ningún mes después de {last}. Ejecute esto de nuevo cuando termine.',
  },
  'progress-settling': { en: 'Settling {month}', es: 'Liquidando {month}' },
  'no-complete-month': {
    en: "The source's meter, {meter:quote}, has no reading for the last interval of {month} or of any later month, so no month is complete. Add the readings, or name a month with --through.",
    es: 'El medidor de la fuente, {meter:quote}, no tiene lectura del último intervalo de {month} ni de ningún mes posterior, así que no hay un mes completo. Agregue las lecturas, o indique un mes con --through.',
  },
  'reading-findings-summary': {
    en: 'Findings in the readings, which change no figure: {counts}. "porteo check" lists them.',
    es: 'Hallazgos en las lecturas, que no cambian ninguna cifra: {counts}. "porteo check" los lista.',
  },
  'settle-detail-tip': {
    en: 'Every line, with its clause, formula and inputs: add --json or --out DIR.',
    es: 'Para ver cada concepto con su cláusula, fórmula y datos, agregue --json o --out CARPETA.',
  },
  'line-on-estimated-price': {
    en: '  {month}  {line} of {point} rests on an estimated precio_medio.',
    es: '  {month}  {line} de {point} se basa en un precio_medio estimado.',
  },
  'run-stored': {
    en: 'This run stored {inputs}, and issued {documents}.',
    es: 'Guardado en esta corrida: {inputs}. Emitido: {documents}.',
  },
  'progress-writing': { en: 'Writing {file}', es: 'Escribiendo {file}' },
  'files-written': {
    en: 'Wrote {count} {count|file|files} to {folder}.',
    es: 'Se {count|escribió|escribieron} {count} {count|archivo|archivos} en {folder}.',
  },
  'cfdis-not-stamped': {
    en: 'note: this command neither seals nor stamps a CFDI. Send the XML files to a certified provider (PAC), or seal them first with porteo cfdi write.',
    es: 'nota: este comando no sella ni timbra un CFDI. Envíe los archivos XML a un proveedor autorizado de certificación (PAC), o séllelos antes con `porteo cfdi write`.',
  },
  'cfdis-are-drafts': {
    en: 'note: {drafts} of the {total} XML files are marked as drafts:',
    es: 'nota: archivos XML marcados como borrador, {drafts} de {total}:',
  },
  'more-cfdi-remedies': {
    en: '  and {count} more, each named at the top of its file',
    es: '  y {count} más, cada uno indicado al inicio de su archivo',
  },
  'out-file-unwritable': {
    en: 'it cannot be written ({cause}). Close it if it is open, or give --out another folder.',
    es: 'no se puede escribir ({cause}). Ciérrelo si está abierto, o indique otra carpeta en --out.',
  },
  'progress-verifying': { en: 'Verifying {store}', es: 'Verificando {store}' },
  'progress-replaying': { en: 'Replaying {contract} {month}', es: 'Recalculando {contract} {month}' },
  'contract-not-verified': {
    en: '{contract} could not be verified. {cause}',
    es: 'No se pudo verificar {contract}. {cause}',
  },
  'store-has-no-contract': { en: 'The store holds no contract.', es: 'El almacén no tiene ningún contrato.' },
  'documents-do-not-follow': {
    en: 'The documents of {contracts:list} do not follow from the events.',
    es: 'Los documentos de {contracts:list} no se desprenden de los eventos.',
  },
  'verified-all': { en: 'all follow from the events', es: 'todo se desprende de los eventos' },
  'verified-with-doubts': { en: 'doubts: {count}', es: 'dudas: {count}' },
  'verified-contract': {
    en: '{contract}: closed months: {months}, statement versions: {versions}, documents: {documents}; {verdict}.',
    es: '{contract}: meses cerrados: {months}, versiones de estados de cuenta: {versions}, documentos: {documents}; {verdict}.',
  },
  'months-await-resettlement': {
    en: '  Inputs have changed since, and await a resettlement: {months:list}.',
    es: '  Los datos cambiaron después, y esperan una reliquidación: {months:list}.',
  },
  'what-if-too-late': {
    en: 'The change begins after the last settled month, so there is nothing to compare.',
    es: 'El cambio empieza después del último mes liquidado, así que no hay nada que comparar.',
  },
  'what-if-bank': {
    en: 'The bank ends with {after} kWh, against {before} before. Nothing was stored.',
    es: 'El banco termina con {after} kWh, contra {before} de antes. No se guardó nada.',
  },
  'progress-reading-files': {
    en: 'Reading {file} ({number} of {total})',
    es: 'Leyendo {file} ({number} de {total})',
  },
  'progress-closing': { en: 'Closing {month}', es: 'Cerrando {month}' },
});
