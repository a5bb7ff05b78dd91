import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './cli';

export const PASSWORD = 'contraseña de prueba 1';
export const CERTIFICATE_NUMBER = '30001000000500003416';

export const openssl = (words: string, cwd: string, input?: string | Buffer) =>
  execFileSync('openssl', words.split(' '), { cwd, input, stdio: 'pipe', env: { ...process.env, PASSWORD } });

/** A certificate and a key in the form of SAT's: DER, the RFC in x500UniqueIdentifier, and PKCS #8 under triple DES. */
export function makeCsd(rfc: string, { until = '20991231', isEfirma = false } = {}) {
  const folder = scratch();
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  write('index', '');
  write('serial', Buffer.from(CERTIFICATE_NUMBER).toString('hex'));
  write(
    'conf',
    `[req]\nprompt=no\nutf8=yes\ndistinguished_name=name\n[name]\nCN=EMPRESA\nx500UniqueIdentifier=${rfc} / VADA800927DJ3\n` +
      '[ca]\ndefault_ca=own\n[own]\ndatabase=index\nserial=serial\nnew_certs_dir=.\ndefault_md=sha256\npolicy=any\nx509_extensions=uses\n' +
      `[any]\nCN=supplied\nx500UniqueIdentifier=supplied\n[uses]\nkeyUsage=digitalSignature,nonRepudiation\n${isEfirma ? 'extendedKeyUsage=emailProtection,clientAuth\n' : ''}`,
  );
  for (const words of [
    'req -new -newkey rsa:2048 -nodes -config conf -keyout key.pem -out request',
    `ca -batch -selfsign -config conf -keyfile key.pem -in request -out cer.pem -startdate 20200101000000Z -enddate ${until}000000Z`,
    'x509 -in cer.pem -outform DER -out csd.cer',
    'pkcs8 -topk8 -v2 des3 -v2prf hmacWithSHA1 -in key.pem -outform DER -out csd.key -passout env:PASSWORD',
  ])
    openssl(words, folder);
  const [cer, key] = [join(folder, 'csd.cer'), join(folder, 'csd.key')];
  const body = {
    certificate: readFileSync(cer, 'base64'),
    key: readFileSync(key, 'base64'),
    password: PASSWORD,
  };
  return { folder, cer, key, body };
}

/** What a certified provider adds to a sealed CFDI, but for SAT's own seal. */
export function stampedByProvider(sealed: string, uuid: string = randomUUID()) {
  const stamp =
    '<tfd:TimbreFiscalDigital xmlns:tfd="http://www.sat.gob.mx/TimbreFiscalDigital" Version="1.1" ' +
    `UUID="${uuid}" FechaTimbrado="2025-03-03T12:00:00" RfcProvCertif="SPR190613I52" ` +
    `SelloCFD="${/ Sello="([^"]*)"/.exec(sealed)![1]}" NoCertificadoSAT="30001000000500003456" SelloSAT="AAAA"/>`;
  return sealed.includes('</cfdi:Complemento>')
    ? sealed.replace('</cfdi:Complemento>', `${stamp}$&`)
    : sealed.replace('</cfdi:Comprobante>', `<cfdi:Complemento>${stamp}</cfdi:Complemento>$&`);
}
