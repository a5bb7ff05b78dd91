import { createPrivateKey, type KeyObject, sign, X509Certificate } from 'node:crypto';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

/** SAT's files are under 2 KiB. */
export const MAX_CSD_FILE_BYTES = 16_384;
/** SAT's keys ask for 2,048. */
const MAX_PASSWORD_ROUNDS = 200_000;
const PBKDF2 = Buffer.from('06092a864886f70d01050c', 'hex');
const CLIENT_AUTHENTICATION = '1.3.6.1.5.5.7.3.2';

export interface CsdFiles {
  certificate: Buffer;
  key: Buffer;
  password: string;
  /** What refusals call the three. */
  names?: Record<'certificate' | 'key' | 'password', string>;
}

/** A certificado de sello digital, opened. The key is in a private field, so no log or JSON can show it. */
export class Csd {
  readonly rfc: string;
  /** `NoCertificado`: the serial number's bytes are its 20 digits. */
  readonly number: string;
  readonly certificate: X509Certificate;
  readonly #key: KeyObject;
  readonly #name: string;

  constructor({
    certificate,
    key,
    password,
    names = { certificate: 'certificate', key: 'key', password: 'password' },
  }: CsdFiles) {
    this.#name = names.certificate;
    const read = certificateIn(certificate);
    if (!read) throw new Refusal(at(names.certificate, message('csd-not-a-certificate')));
    this.certificate = read;
    this.rfc = rfcOf(read) ?? '';
    this.number = numberOf(read);
    if (!this.rfc || !/^\d{20}$/.test(this.number) || read.publicKey.asymmetricKeyType !== 'rsa')
      throw new Refusal(at(names.certificate, message('csd-not-from-sat')));
    // A CSD has no extended key usage, which Node calls `keyUsage`.
    if ((read.keyUsage as string[] | undefined)?.includes(CLIENT_AUTHENTICATION))
      throw new Refusal(at(names.certificate, message('csd-is-efirma')));

    const der = derOf(key);
    if (key.length > MAX_CSD_FILE_BYTES || !(roundsOf(der) <= MAX_PASSWORD_ROUNDS))
      throw new Refusal(at(names.key, message('csd-not-a-key')));
    // SAT's program has taken an "ñ" in either encoding.
    const opened = keyIn(der, Buffer.from(password, 'utf8')) ?? keyIn(der, Buffer.from(password, 'latin1'));
    if (!opened) throw new Refusal(at(names.password, message('csd-wrong-password')));
    if (!read.checkPrivateKey(opened)) throw new Refusal(at(names.key, message('csd-key-of-another')));
    this.#key = opened;
  }

  isValidAt(instantMs: number): boolean {
    return (
      Date.parse(this.certificate.validFrom) <= instantMs && instantMs <= Date.parse(this.certificate.validTo)
    );
  }

  /** Refuses to go on for another taxpayer, or outside the certificate's term. */
  checkFor(issuerRfc: string, nowMs: number): void {
    if (issuerRfc !== this.rfc)
      throw new Refusal(at(this.#name, message('csd-of-another-rfc', { rfc: this.rfc, issuer: issuerRfc })));
    if (this.isValidAt(nowMs)) return;
    const dayOf = (time: string): string => new Date(time).toISOString().slice(0, 10);
    const term = { from: dayOf(this.certificate.validFrom), to: dayOf(this.certificate.validTo) };
    throw new Refusal(at(this.#name, message('csd-not-in-force', term)));
  }

  /** In base64. */
  signatureOf(text: string, digest: 'sha256' | 'sha1'): string {
    return sign(digest, Buffer.from(text), this.#key).toString('base64');
  }
}

export function certificateIn(bytes: Buffer): X509Certificate | undefined {
  try {
    return bytes.length > MAX_CSD_FILE_BYTES ? undefined : new X509Certificate(bytes);
  } catch {
    return undefined;
  }
}

/** A company's is followed by a slash and its representative's. */
export function rfcOf({ subject }: X509Certificate): string | undefined {
  return /^x500UniqueIdentifier=\s*([^\s/]+)/m.exec(subject)?.[1];
}

export function numberOf({ serialNumber }: X509Certificate): string {
  return Buffer.from(serialNumber, 'hex').toString('latin1');
}

function derOf(key: Buffer): Buffer {
  const pem = /-----BEGIN ENCRYPTED PRIVATE KEY-----([^-]*)/.exec(
    key.toString('latin1', 0, MAX_CSD_FILE_BYTES),
  );
  return pem ? Buffer.from(pem[1]!, 'base64') : key;
}

/** PKCS #5: after the algorithm's name come a sequence, its salt, and the count. NaN for any other kind of key. */
function roundsOf(der: Buffer): number {
  const name = der.subarray(0, 64).indexOf(PBKDF2);
  const salt = name + PBKDF2.length + 2;
  const count = salt + 2 + (der[salt + 1] ?? NaN);
  const length = der[count + 1] ?? 0;
  const isWhole =
    name >= 0 && der[count] === 2 && length >= 1 && length <= 4 && count + 2 + length <= der.length;
  return isWhole ? der.readUIntBE(count + 2, length) : NaN;
}

function keyIn(key: Buffer, passphrase: Buffer): KeyObject | undefined {
  try {
    return createPrivateKey({ key, format: 'der', type: 'pkcs8', passphrase });
  } catch {
    return undefined;
  }
}
