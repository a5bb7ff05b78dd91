import { wordings } from '../wording';

/** Any file that is read: its bytes, its text, its options, and the folder that holds it. */
export const FILES = wordings({
  'listed-items': { en: '{items:list}', es: '{items:list}' },
  'quoted-items': { en: '{items:quotes}', es: '{items:quotes}' },
  'items-and-more': { en: '{first} and {count} more', es: '{first} y {count} más' },
  'note-on-file': { en: '{file}: {note}', es: '{file}: {note}' },
  'option-flag': { en: '--{flag}', es: '--{flag}' },
  'option-flag-set': { en: '--{flag} {value}', es: '--{flag} {value}' },
  'option-in-file': { en: 'the option "{name}"', es: 'la opción "{name}"' },
  'option-in-file-set': { en: '{name}: {value}', es: '`{name}: {value}`' },
  'option-in-query': { en: 'the parameter "{name}"', es: 'el parámetro "{name}"' },
  'option-in-query-set': { en: '?{name}={value}', es: '?{name}={value}' },
  'options-go-in-file': { en: 'Options go in files.yaml.', es: 'Las opciones van en files.yaml.' },
  'use-one-of-options': { en: 'Use {names:list}.', es: 'Las opciones son {names:list}.' },
  'case-folder-not-found': {
    en: 'there is no such folder. A case is a folder with a contract.yaml.',
    es: 'esa carpeta no existe. Un caso es una carpeta con un contract.yaml.',
  },
  'case-document-twice': {
    en: 'it has both {first:quote} and {second:quote}. Keep one.',
    es: 'tiene {first:quote} y también {second:quote}. Deje solo uno.',
  },
  'case-too-many-files': {
    en: 'it is over the limit of {limit} files.',
    es: 'rebasa el límite de {limit} archivos.',
  },
  'case-folders-too-deep': {
    en: 'it is deeper than the limit of {limit} folders.',
    es: 'rebasa el límite de {limit} niveles de carpetas.',
  },
  'case-meters-are': { en: 'Its meters are {meters}.', es: 'Sus medidores son {meters}.' },
  'case-file-names-unknown-meter': {
    en: 'the file\'s name makes it the meter {meter:quote}, which is not in the contract. {hint} Correct the name, or in files.yaml give the file a "meter" or "ignore: true".',
    es: 'por su nombre, el archivo es del medidor {meter:quote}, que no está en el contrato. {hint} Corrija el nombre, o en files.yaml póngale al archivo "meter" o "ignore: true".',
  },
  'case-meter-unknown': {
    en: 'the meter {meter:quote} is not in the contract. {hint} Correct the name, or in files.yaml give the file a "meter" or "ignore: true".',
    es: 'el medidor {meter:quote} no está en el contrato. {hint} Corrija el nombre, o en files.yaml póngale al archivo "meter" o "ignore: true".',
  },
  'file-options-not-a-map': {
    en: 'write a map from files to their options, such as "readings/ion.csv: {stamps: end}".',
    es: 'escriba un mapa de archivos con sus opciones, como "readings/ion.csv: {stamps: end}".',
  },
  'file-pattern-matches-nothing': { en: 'no file matches.{hint?}', es: 'ningún archivo coincide.{hint?}' },
  'case-file-has-no-readings': {
    en: 'It has a header and no readings.',
    es: 'Tiene encabezado y ninguna lectura.',
  },
  'case-has-no-contract': {
    en: 'it has no contract.yaml. "porteo init" writes a case to start from.',
    es: 'no tiene contract.yaml. "porteo init" escribe un caso para empezar.',
  },
  'case-file-not-read': {
    en: "Not read: it is not named or saved as a case's {input}.",
    es: 'No se leyó: no tiene el nombre o el formato de `{input}` en un caso.',
  },
  'case-ctcp-of-other-regions': {
    en: 'No price is for the source\'s region, {region:quote}. If one of {regions} stands for it, name it as "zone" in files.yaml.',
    es: 'Ningún precio es de la región de la fuente, {region:quote}. Si le corresponde alguna de {regions}, indíquela como "zone" en files.yaml.',
  },
  'option-not-a-name': { en: '{value:quote} is not a name.', es: '{value:quote} no es un nombre.' },
  'options-not-a-map': {
    en: '{value:quote} is not a map of options.',
    es: '{value:quote} no es un mapa de opciones.',
  },
  'file-option-unknown': {
    en: 'unknown option {name:quote}. {hint}',
    es: 'la opción {name:quote} no existe. {hint}',
  },
  'option-not-positive-whole': {
    en: '{value:quote} is not a whole number above 0.',
    es: '{value:quote} no es un número entero mayor que 0.',
  },
  'archive-holds': { en: 'The archive holds {files}.', es: 'El ZIP contiene {files}.' },
  'archive-files-not-read': {
    en: 'Files not read, being no tables: {files}.',
    es: 'Archivos que no se leyeron por no ser tablas: {files}.',
  },
  'file-not-text': {
    en: 'it holds zero bytes: it is damaged, or is not text.',
    es: 'contiene bytes nulos: está dañado o no es texto.',
  },
  'code-page-unknown': {
    en: 'it is neither Unicode nor Windows-1252, in which it has {word:quote}. Save it as UTF-8.',
    es: 'no está en Unicode ni en Windows-1252, donde se leería {word:quote}. Guárdelo como UTF-8.',
  },
  'code-page-assumed': {
    en: 'The text is taken to be Windows-1252, which gives {word:quote}. If that is garbled, save the file as UTF-8.',
    es: 'Se supone que el texto está en Windows-1252, con lo que se lee {word:quote}. Si no es correcto, guarde el archivo como UTF-8.',
  },
  'file-not-found': { en: 'there is no such file.', es: 'ese archivo no existe.' },
  'file-is-a-folder': {
    en: 'this is a folder, where a file is expected.',
    es: 'es una carpeta, y se esperaba un archivo.',
  },
  'file-not-permitted': { en: 'there is no permission to read it.', es: 'no hay permiso para leerlo.' },
  'file-locked': {
    en: 'another program has locked it. Close it there.',
    es: 'otro programa lo tiene bloqueado. Ciérrelo ahí.',
  },
  'file-link-loops': {
    en: 'it is a link that leads back to itself.',
    es: 'es un enlace que lleva a sí mismo.',
  },
  'gzip-cut-off': {
    en: 'the compressed file is cut off. Copy or download it again.',
    es: 'el archivo comprimido está incompleto. Cópielo o descárguelo de nuevo.',
  },
  'gzip-damaged': {
    en: 'the compressed file is damaged. Copy or download it again.',
    es: 'el archivo comprimido está dañado. Cópielo o descárguelo de nuevo.',
  },
  'file-content-too-large': {
    en: 'its content is over the limit of {limit}.',
    es: 'su contenido rebasa el límite de {limit}.',
  },
  'file-too-large': {
    en: 'the file is over the limit of {limit}.',
    es: 'el archivo rebasa el límite de {limit}.',
  },
  'archive-holds-file-twice': {
    en: 'the archive holds it twice. Keep one.',
    es: 'el ZIP lo contiene dos veces. Deje solo uno.',
  },
  'archive-holds-no-table': {
    en: 'the archive holds no CSV or XLSX file.',
    es: 'el ZIP no contiene ningún archivo CSV ni XLSX.',
  },
  'archive-has-password': {
    en: 'it has a password. Pack it again without one.',
    es: 'tiene contraseña. Comprímalo de nuevo sin ella.',
  },
  'archived-file-too-large': {
    en: 'it is over the limit of {limit} in an archive. Unpack it.',
    es: 'rebasa el límite de {limit} dentro de un ZIP. Descomprímalo.',
  },
  'file-gzipped-twice': {
    en: 'it is gzipped twice. Unpack it.',
    es: 'está comprimido dos veces con gzip. Descomprímalo.',
  },
  'archive-unpacks-too-large': {
    en: 'it unpacks to over the limit of {limit}.',
    es: 'al descomprimirlo rebasa el límite de {limit}.',
  },
  'archive-damaged': {
    en: 'the workbook or archive is damaged or cut off. Save or download it again.',
    es: 'el libro o el ZIP está dañado o incompleto. Guárdelo o descárguelo de nuevo.',
  },
  'archive-too-many-parts': {
    en: 'it is over the limit of {limit} parts.',
    es: 'rebasa el límite de {limit} partes.',
  },
});
