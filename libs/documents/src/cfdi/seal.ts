import { addDays, type Clock, HOUR_MS, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type CfdiSource, issuerOf } from '@porteo/regulation';
import { printElement, XML_DECLARATION } from '../files/xml';
import { cadenaOriginalOf } from './cadena';
import type { Csd } from './csd';
import { comprobanteOf } from './write';

/** A provider stamps within 72 hours of a CFDI's `Fecha`. This leaves a day for it. */
const MAX_BACKDATING_MS = 48 * HOUR_MS;

export interface SealingTime {
  /** The contract's. */
  clock: Clock;
  nowMs: number;
}

/** Ready for a certified provider to stamp. A draft is refused, and so is what has been stamped already. */
export function sealedCfdiOf(source: CfdiSource, csd: Csd, time: SealingTime): string {
  const { number } = 'complement' in source ? source.complement : source.document;
  if (source.isStamped) throw new Refusal(message('cfdi-already-stamped', { number }), 'conflict');
  const { root, warnings } = comprobanteOf(source);
  if (warnings.length > 0)
    throw new Refusal([message('draft-is-not-sealed', { number }), ...warnings], 'conflict');
  csd.checkFor(issuerOf(source)!.rfc, time.nowMs);

  const attributes = {
    ...root.attributes,
    Fecha: wallTimeOf(time.clock, dateMsOf(source, csd, time)),
    NoCertificado: csd.number,
    Certificado: csd.certificate.raw.toString('base64'),
  };
  const Sello = csd.signatureOf(cadenaOriginalOf({ ...root, attributes }), 'sha256');
  return XML_DECLARATION + printElement({ ...root, attributes: { ...attributes, Sello } });
}

/** The end of a document's day of issue, while that can still be stamped, since its month may matter for tax. Else now. */
function dateMsOf(source: CfdiSource, csd: Csd, { clock, nowMs }: SealingTime): number {
  if ('complement' in source) return nowMs;
  const endMs = clock.startOfDay(addDays(source.document.issueDate, 1)) - 1000;
  return endMs < nowMs && nowMs - endMs <= MAX_BACKDATING_MS && csd.isValidAt(endMs) ? endMs : nowMs;
}

/** SAT's times have no offset. */
export function wallTimeOf(clock: Clock, instantMs: number): string {
  return clock.format(instantMs).slice(0, 19);
}
