import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { memoryPages, validateXML } from 'xmllint-wasm';
import { describeWith } from './needs';

const FOLDER = process.env.PORTEO_TEST_SAT_SCHEMAS ?? '';

export const describeWithSatSchemas = describeWith(
  "SAT's schemas: PORTEO_TEST_SAT_SCHEMAS=$(infra/sat-schemas.sh)",
  FOLDER,
);

/** What is wrong with some documents. Each schema is a path under www.sat.gob.mx: name a complement's beside the CFDI's. */
export async function satSchemaFaults(xml: string | string[], ...schemas: string[]): Promise<string[]> {
  const files = new Map<string, string>();
  // The validator's files have no folders.
  const load = (path: string): string => {
    const name = posix.basename(path);
    if (!files.has(name)) {
      const text = readFileSync(join(FOLDER, path), 'utf8').replace(
        /schemaLocation="([^"]+)"/g,
        (_, other) => `schemaLocation="${load(posix.join(posix.dirname(path), other))}"`,
      );
      files.set(name, text);
    }
    return name;
  };
  const imports = schemas.map(load).map((name) => {
    const namespace = /targetNamespace="[^"]+"/.exec(files.get(name)!)![0].replace('targetN', 'n');
    return `<import ${namespace} schemaLocation="${name}"/>`;
  });
  const { errors } = await validateXML({
    xml: [xml].flat().map((contents, at) => ({ fileName: `${at}.xml`, contents })),
    schema: `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`,
    preload: [...files].map(([fileName, contents]) => ({ fileName, contents })),
    maxMemoryPages: memoryPages.GiB,
  });
  return errors.map(({ message }) => message);
}

export const cfdiFaults = (xml: string) =>
  satSchemaFaults(
    xml,
    'sitio_internet/cfd/4/cfdv40.xsd',
    'sitio_internet/cfd/Pagos/Pagos20.xsd',
    'sitio_internet/cfd/TimbreFiscalDigital/TimbreFiscalDigitalv11.xsd',
  );

/** By SAT's own stylesheet. */
export function satCadenaOf(xml: string): Buffer {
  const stylesheet = join(FOLDER, 'sitio_internet/cfd/4/cadenaoriginal_4_0/cadenaoriginal_4_0.xslt');
  return execFileSync('xsltproc', ['--nonet', stylesheet, '-'], { input: xml, stdio: 'pipe' });
}
