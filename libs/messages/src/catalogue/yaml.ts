import { wordings } from '../wording';

/** The faults of a YAML or JSON document, before its fields are looked at. */
export const YAML = wordings({
  'yaml-tab-indent': {
    en: 'it is indented with a tab. YAML takes only spaces.',
    es: 'tiene sangría con tabulador. YAML solo admite espacios.',
  },
  'yaml-bad-anchor': {
    en: 'this is not valid YAML or JSON: an anchor (&) or an alias (*) is misplaced. Put text that begins with one in quotes.',
    es: 'no es YAML ni JSON válido: hay un ancla (&) o un alias (*) fuera de lugar. Ponga entre comillas el texto que empiece así.',
  },
  'yaml-bad-tag': {
    en: 'this is not valid YAML or JSON: a tag (!) does not fit its value. Put text that begins with "!" in quotes.',
    es: 'no es YAML ni JSON válido: una etiqueta (!) no corresponde a su valor. Ponga entre comillas el texto que empiece con "!".',
  },
  'yaml-reserved-character': {
    en: 'this is not valid YAML or JSON: text begins with a reserved character, such as @ or %. Put it in quotes.',
    es: 'no es YAML ni JSON válido: un texto empieza con un carácter reservado, como @ o %. Póngalo entre comillas.',
  },
  'yaml-bad-escape': {
    en: 'this is not valid YAML or JSON: a backslash within double quotes begins no known escape. Double it, or use single quotes.',
    es: 'no es YAML ni JSON válido: hay una diagonal invertida suelta entre comillas dobles. Duplíquela o escriba comillas simples.',
  },
  'yaml-bad-indent': {
    en: 'this is not valid YAML or JSON: the line is not indented like its neighbours, or a bracket above it is never closed.',
    es: 'no es YAML ni JSON válido: la línea no tiene la sangría de sus vecinas, o arriba quedó sin cerrar un corchete o una llave.',
  },
  'yaml-field-within-value': {
    en: 'this is not valid YAML or JSON: a field begins within another\'s value. Check the next line\'s indentation, and put text that holds ": " in quotes.',
    es: 'no es YAML ni JSON válido: un campo empieza dentro del valor de otro. Revise la sangría de la línea siguiente, y ponga entre comillas el texto que lleve ": ".',
  },
  'yaml-block-within-brackets': {
    en: 'this is not valid YAML or JSON: within brackets, entries are separated by commas. Look for a missing comma or bracket.',
    es: 'no es YAML ni JSON válido: entre corchetes o llaves, los elementos se separan con comas. Busque la coma o el cierre que falta.',
  },
  'yaml-bad-field-name': {
    en: 'this is not valid YAML or JSON: the name of a field must be short text, and be given once.',
    es: 'no es YAML ni JSON válido: el nombre de un campo debe ser un texto corto y aparecer una sola vez.',
  },
  'yaml-missing-mark': {
    en: 'this is not valid YAML or JSON: a closing quote or bracket, a comma, a colon, a dash or a space is missing.',
    es: 'no es YAML ni JSON válido: falta cerrar comillas o corchetes, o falta una coma, dos puntos, un guion o un espacio.',
  },
  'yaml-field-name-spans-lines': {
    en: 'this is not valid YAML or JSON: the name of a field runs on into the next line. Look for a missing ": ", and check the indentation.',
    es: 'no es YAML ni JSON válido: el nombre de un campo sigue en la línea siguiente. Busque si falta ": " y revise la sangría.',
  },
  'yaml-too-intricate': {
    en: 'this is not valid YAML or JSON: it is nested too deeply to be read.',
    es: 'no es YAML ni JSON válido: tiene demasiados niveles para leerse.',
  },
  'yaml-unexpected-text': {
    en: 'this is not valid YAML or JSON: something is out of place. Look for a stray comma, bracket or quote, and check the indentation.',
    es: 'no es YAML ni JSON válido: hay algo fuera de lugar. Busque comas, corchetes o comillas de más, y revise la sangría.',
  },
  'document-nested-too-deep': {
    en: 'it is nested deeper than the limit of {limit} levels.',
    es: 'rebasa el límite de {limit} niveles de anidación.',
  },
  'yaml-too-large': {
    en: "it is not strict JSON, and is over YAML's limit of {limit}.",
    es: 'no es JSON estricto, y rebasa el límite de {limit} para YAML.',
  },
  'yaml-several-documents': {
    en: 'it holds several documents. Remove the "---" between them.',
    es: 'contiene varios documentos. Quite el "---" que los separa.',
  },
  'yaml-too-many-tokens': {
    en: "it is over YAML's limit of {limit} words and marks.",
    es: 'rebasa el límite de {limit} palabras y signos para YAML.',
  },
  'yaml-aliases-too-large': {
    en: 'aliases repeat over the limit of {limit} values.',
    es: 'los alias repiten más del límite de {limit} valores.',
  },
  'yaml-alias-has-no-anchor': {
    en: 'the alias {alias:quote} has no anchor above it.',
    es: 'el alias {alias:quote} no tiene un ancla más arriba.',
  },
  'yaml-key-not-text': {
    en: 'the name of a field must be plain text.',
    es: 'el nombre de un campo debe ser texto simple.',
  },
  'yaml-merge-not-a-map': {
    en: '"<<" takes a map, or a list of maps.',
    es: '"<<" lleva un mapa o una lista de mapas.',
  },
  'document-key-reserved': {
    en: '{name:quote} cannot be the name of a field.',
    es: '{name:quote} no puede ser el nombre de un campo.',
  },
  'document-key-twice': {
    en: '{name:quote} is given twice. Keep the one that is right.',
    es: '{name:quote} aparece dos veces. Deje el correcto.',
  },
  'json-too-many-values': {
    en: 'it is over the limit of {limit} values.',
    es: 'rebasa el límite de {limit} valores.',
  },
});
