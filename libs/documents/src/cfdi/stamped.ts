import { verify } from 'node:crypto';
import { at, Decimal, groupBy, Refusal, sum } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { CfdiSource, StampedCfdi } from '@porteo/regulation';
import type { Element } from '../files/xml';
import { cadenaOriginalOf, isCadenaKnown } from './cadena';
import { RELATIONS, UUID } from './comprobante';
import { certificateIn, numberOf, rfcOf } from './csd';
import { childrenOf } from './node';
import { comprobanteOf } from './write';

/** Without these, there is nothing to hold a file against. */
const BLOCKING_WARNINGS = ['tax-data-missing', 'uuid-missing', 'paid-uuid-missing'];
const AMOUNT = /^\d{1,18}(\.\d{1,6})?$/;

/**
 * Reads a CFDI 4.0 that a provider has stamped, and checks its issuer's seal. SAT's own seal is not checked: that needs
 * SAT's certificate, and only SAT can say whether a UUID stands.
 */
export function stampedCfdiOf({
  name,
  xml,
  root,
}: {
  name: string;
  xml: string;
  root: Element;
}): StampedCfdi {
  const refuse = (fault: Message): never => {
    throw new Refusal(at(name, fault));
  };
  const { Version, Serie: series, Folio: folio, Sello = '' } = root.attributes ?? {};
  if (root.name !== 'Comprobante') refuse(message('not-a-cfdi', { element: root.name }));
  if (Version !== '4.0') refuse(message('cfdi-version-not-taken', { version: Version ?? '' }));
  const [stamp, ...others] = childrenOf(root, 'Complemento/TimbreFiscalDigital');
  const { UUID: uuid = '', SelloCFD = '' } = stamp?.attributes ?? {};
  if (!UUID.test(uuid) || others.length > 0) refuse(message('cfdi-not-stamped'));
  if (Sello === '' || SelloCFD.replace(/\s/g, '') !== Sello.replace(/\s/g, ''))
    refuse(message('stamp-of-another-seal'));
  const isSealVerified = isCadenaKnown(root);
  const sealFault = sealFaultOf(root, isSealVerified);
  if (sealFault) refuse(sealFault);
  const differencesFrom = (source: CfdiSource): Message[] => differencesOf(root, source);
  return {
    name,
    xml,
    uuid: uuid.toUpperCase(),
    series,
    folio,
    rank: rankOf(root),
    isSealVerified,
    differencesFrom,
  };
}

function rankOf(root: Element): number {
  if (root.attributes?.TipoDeComprobante === 'P') return 2;
  return childrenOf(root, 'CfdiRelacionados').some(
    ({ attributes }) => attributes?.TipoRelacion !== RELATIONS.replacement,
  )
    ? 1
    : 0;
}

function sealFaultOf(root: Element, isTextKnown: boolean): Message | undefined {
  const { Sello, Certificado = '', NoCertificado } = root.attributes!;
  const certificate = certificateIn(Buffer.from(Certificado, 'base64'));
  if (certificate?.publicKey.asymmetricKeyType !== 'rsa' || numberOf(certificate) !== NoCertificado)
    return message('seal-does-not-verify');
  const text = Buffer.from(cadenaOriginalOf(root));
  if (isTextKnown && !verify('sha256', text, certificate.publicKey, Buffer.from(Sello!, 'base64')))
    return message('seal-does-not-verify');
  const [rfc, issuer] = [rfcOf(certificate) ?? '', textAt(root, 'Emisor', 'Rfc')];
  return rfc === issuer ? undefined : message('sealed-by-another-rfc', { rfc, issuer });
}

function differencesOf(file: Element, source: CfdiSource): Message[] {
  const { number } = 'complement' in source ? source.complement : source.document;
  const { root, warnings } = comprobanteOf(source);
  const lacking = warnings.filter(({ code }) => BLOCKING_WARNINGS.includes(code));
  if (lacking.length > 0) return [message('draft-cannot-be-checked', { number }), ...lacking];
  const [ours, theirs] = [factsOf(root), factsOf(file)];
  const fields =
    ours.get('TipoDeComprobante') === theirs.get('TipoDeComprobante')
      ? [...ours.keys(), ...theirs.keys()]
      : ['TipoDeComprobante'];
  return [...new Set(fields)].flatMap((field) => {
    const [expected = '', found = ''] = [ours.get(field), theirs.get(field)];
    return expected === found ? [] : [message('stamped-differs', { field, found, number, expected })];
  });
}

/** What must be the same, whichever program wrote the CFDI. Its date, its names and the wording of its concepts may differ. */
function factsOf(root: Element): Map<string, string> {
  const { TipoDeComprobante = '', Moneda = '', MetodoPago = '' } = root.attributes!;
  const relations = childrenOf(root, 'CfdiRelacionados').flatMap((group) =>
    childrenOf(group, 'CfdiRelacionado').map(
      (each) => `${group.attributes?.TipoRelacion} ${each.attributes?.UUID?.toUpperCase()}`,
    ),
  );
  const facts = new Map([
    ['TipoDeComprobante', TipoDeComprobante],
    ['Emisor.Rfc', textAt(root, 'Emisor', 'Rfc')],
    ['Receptor.Rfc', textAt(root, 'Receptor', 'Rfc')],
    ['Moneda', Moneda],
    ['MetodoPago', MetodoPago],
    ['Total', totalOf([root], 'Total')],
    ['TotalImpuestosTrasladados', totalOf(childrenOf(root, 'Impuestos'), 'TotalImpuestosTrasladados')],
    ['TotalImpuestosRetenidos', totalOf(childrenOf(root, 'Impuestos'), 'TotalImpuestosRetenidos')],
    ['CfdiRelacionados', relations.sort().join(', ')],
  ]);
  const payments = childrenOf(root, 'Complemento/Pagos/Pago');
  const listed = (elements: readonly Element[], name: string, length?: number): string =>
    elements.map(({ attributes }) => attributes?.[name]?.slice(0, length)).join(', ');
  facts.set('Pago.FechaPago', listed(payments, 'FechaPago', 10));
  facts.set('Pago.FormaDePagoP', listed(payments, 'FormaDePagoP'));
  facts.set('Pago.MonedaP', listed(payments, 'MonedaP'));
  facts.set('Pago.Monto', totalOf(payments, 'Monto'));
  const paid = payments.flatMap((payment) => childrenOf(payment, 'DoctoRelacionado'));
  for (const [uuid, own] of groupBy(paid, ({ attributes }) => attributes?.IdDocumento?.toUpperCase())) {
    facts.set(`${uuid}.NumParcialidad`, listed(own, 'NumParcialidad'));
    for (const name of ['ImpSaldoAnt', 'ImpPagado', 'ImpSaldoInsoluto'])
      facts.set(`${uuid}.${name}`, totalOf(own, name));
  }
  return facts;
}

function textAt(root: Element, path: string, attribute: string): string {
  return childrenOf(root, path)
    .map(({ attributes }) => attributes?.[attribute]?.trim())
    .join(', ');
}

/** To the centavo. What is no amount is given as it stands, so that it differs. */
function totalOf(elements: readonly Element[], attribute: string): string {
  const amounts = elements.map(({ attributes }) => attributes?.[attribute]?.trim() ?? '0');
  return (
    amounts.find((amount) => !AMOUNT.test(amount)) ??
    sum(amounts.map((amount) => new Decimal(amount))).toFixed(2)
  );
}
