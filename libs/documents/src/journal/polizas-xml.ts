import { type Month, Refusal, yearOf } from '@porteo/kernel';
import { message, nameOf, worded } from '@porteo/messages';
import type { Poliza, Posting } from '@porteo/regulation';
import { satText } from '../cfdi/node';
import { type Element, printElement, XML_DECLARATION } from '../files/xml';

const NAMESPACE = 'http://www.sat.gob.mx/esquemas/ContabilidadE/1_3/PolizasPeriodo';
const [FIRST_YEAR, LAST_YEAR] = [2015, 2099];

/** Why SAT asks for the pólizas: an audit, a cross-check, a refund or an offset of tax. */
export const SAT_REQUESTS = ['AF', 'FC', 'DE', 'CO'] as const;
const ORDER = { attribute: 'NumOrden', pattern: /^[A-Z]{3}\d{7}\/\d\d$/, example: 'ABC1234567/25' };
const FILING = { attribute: 'NumTramite', pattern: /^[A-Z]{2}\d{12}$/, example: 'DE202500001234' };

export interface PolizasHeading {
  /** The permisionario's. */
  rfc: string | null;
  month: Month | undefined;
  request: (typeof SAT_REQUESTS)[number] | undefined;
  /** Of SAT's order, or of the filing. */
  requestNumber: string | undefined;
}

/** One month's pólizas as SAT's PolizasPeriodo 1.3 (Anexo 24), unsealed. */
export function polizasXml(
  polizas: readonly Poliza[],
  { rfc, month, request, requestNumber }: PolizasHeading,
): string {
  if (!month || !request || !requestNumber) throw new Refusal(message('polizas-need-request'));
  const { attribute, pattern, example } = request === 'AF' || request === 'FC' ? ORDER : FILING;
  const number = requestNumber.trim().toUpperCase();
  if (!pattern.test(number))
    throw new Refusal(message('polizas-request-number', { value: requestNumber, request, example }));
  if (!rfc) throw new Refusal(message('polizas-need-rfc'), 'conflict');
  if (yearOf(month) < FIRST_YEAR || yearOf(month) > LAST_YEAR)
    throw new Refusal(message('polizas-year', { first: FIRST_YEAR, last: LAST_YEAR }));
  if (polizas.length === 0) throw new Refusal(message('polizas-month-empty', { month }), 'conflict');

  const attributes = {
    'xmlns:PLZ': NAMESPACE,
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    'xsi:schemaLocation': `${NAMESPACE} ${NAMESPACE}/PolizasPeriodo_1_3.xsd`,
    Version: '1.3',
    RFC: rfc,
    Mes: month.slice(5),
    Anio: month.slice(0, 4),
    TipoSolicitud: request,
    [attribute]: number,
  };
  return XML_DECLARATION + printElement(node('Polizas', attributes, polizas.map(polizaNode)));
}

function polizaNode({ id, date, concept, postings }: Poliza): Element {
  const words = worded(concept, 'es');
  return node(
    'Poliza',
    { NumUnIdenPol: satText(id, 50), Fecha: date, Concepto: satText(words, 300) },
    postings.map((posting) => postingNode(posting, words)),
  );
}

function postingNode(
  { account, accountName, debit, credit, rfc, line, document }: Posting,
  concept: string,
): Element {
  const attributes = {
    NumCta: satText(account, 100),
    DesCta: satText(accountName, 100),
    Concepto: satText(line ? nameOf('line', line, 'es') : (document?.number ?? concept), 200),
    Debe: debit,
    Haber: credit,
  };
  // A credit note's CFDI has a positive total.
  const cfdi =
    document?.uuid &&
    rfc &&
    node('CompNal', { UUID_CFDI: document.uuid, RFC: rfc, MontoTotal: document.total.replace('-', '') });
  return node('Transaccion', attributes, cfdi ? [cfdi] : []);
}

function node(name: string, attributes: Element['attributes'], children?: Element[]): Element {
  return { name: `PLZ:${name}`, attributes, children };
}
