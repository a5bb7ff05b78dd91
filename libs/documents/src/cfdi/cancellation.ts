import { createHash } from 'node:crypto';
import type { CancellationRequest } from '@porteo/regulation';
import { XML_DECLARATION } from '../files/xml';
import type { Csd } from './csd';
import { type SealingTime, wallTimeOf } from './seal';

const XMLDSIG = 'http://www.w3.org/2000/09/xmldsig#';
const CANONICAL_XML = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';

/**
 * SAT's request to cancel a CFDI, which a certified provider passes on. With a CSD it has the enveloped signature that
 * SAT asks for. It is written as canonical XML, so what is signed is the text itself.
 */
export function cancellationXml(
  request: CancellationRequest,
  { clock, nowMs }: SealingTime,
  csd?: Csd,
): string {
  const { issuerRfc, uuid, motive, replacedBy } = request;
  const folio = tag('Folio', { FolioSustitucion: replacedBy ?? undefined, Motivo: motive, UUID: uuid });
  const heading = {
    xmlns: 'http://cancelacfd.sat.gob.mx',
    Fecha: wallTimeOf(clock, nowMs),
    RfcEmisor: issuerRfc,
  };
  const withSignature = (signature: string): string =>
    tag('Cancelacion', heading, tag('Folios', {}, folio), signature);
  csd?.checkFor(issuerRfc, nowMs);
  return `${XML_DECLARATION}${withSignature(csd ? signatureOf(withSignature(''), csd) : '')}\n`;
}

function signatureOf(document: string, csd: Csd): string {
  const method = (name: string, Algorithm: string): string => tag(name, { Algorithm });
  const signed = [
    method('CanonicalizationMethod', CANONICAL_XML),
    method('SignatureMethod', `${XMLDSIG}rsa-sha1`),
    tag(
      'Reference',
      { URI: '' },
      tag('Transforms', {}, method('Transform', `${XMLDSIG}enveloped-signature`)),
      method('DigestMethod', `${XMLDSIG}sha1`),
      tag('DigestValue', {}, createHash('sha1').update(document).digest('base64')),
    ),
  ];
  const { issuer, serialNumber, raw } = csd.certificate;
  const issuerSerial = tag(
    'X509IssuerSerial',
    {},
    tag('X509IssuerName', {}, escaped(issuer.split('\n').reverse().join(','))),
    tag('X509SerialNumber', {}, BigInt(`0x${serialNumber}`).toString()),
  );
  return tag(
    'Signature',
    { xmlns: XMLDSIG },
    tag('SignedInfo', {}, ...signed),
    // On its own, the element declares the namespace that it inherits here.
    tag('SignatureValue', {}, csd.signatureOf(tag('SignedInfo', { xmlns: XMLDSIG }, ...signed), 'sha1')),
    tag('KeyInfo', {}, tag('X509Data', {}, issuerSerial, tag('X509Certificate', {}, raw.toString('base64')))),
  );
}

/** Canonical XML has the namespace first and then the attributes by name, and so must `attributes`. */
function tag(name: string, attributes: Record<string, string | undefined>, ...content: string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(value)}"`,
  );
  return `<${name}${pairs.join('')}>${content.join('')}</${name}>`;
}

/** Enough for an RFC and the name of SAT's authority. */
function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
