import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from 'node:zlib';
import { isCoded, nameOrKey, worded } from '@porteo/messages';
import type { Finding, Line, Statement } from '@porteo/regulation';
import { digestOf } from '../streams/digest';
import type { Fact } from '../streams/facts';

// A statement is stored without its sentences, so that rewording one changes no record. Those that earlier releases
// stored have them, and their findings may have no parameters.

type StoredFinding = Omit<Finding, 'message'> & { message?: string };
type StoredStatement = Omit<Statement, 'lines' | 'findings'> & {
  lines: Omit<Line, 'title'>[];
  findings: StoredFinding[];
};

/**
 * Socios' lines repeat the tariff's formulas, which brotli packs far better than gzip. With this window a brotli
 * stream never begins as a gzip one does.
 */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 2, [constants.BROTLI_PARAM_LGWIN]: 22 } };
const GZIP_FIRST_BYTE = 0x1f;

/** The attachment of the event that records a statement, and the digest that the event holds. */
export function packStatement(statement: Statement): { attachment: Uint8Array; digest: string } {
  const stored: StoredStatement = {
    ...statement,
    lines: statement.lines.map(({ title, ...line }) => line),
    findings: statement.findings.map(({ message, ...finding }) => finding),
  };
  const json = JSON.stringify(stored);
  return {
    attachment: statement.socios ? brotliCompressSync(json, BROTLI) : gzipSync(json),
    digest: digestOf(json),
  };
}

/** With its sentences in English. */
export function unpackStatement(event: Fact): Statement {
  const stored = JSON.parse(jsonOf(event)) as StoredStatement;
  return { ...stored, lines: stored.lines.map(withTitle), findings: stored.findings.map(withMessage) };
}

export function digestOfAttachment(event: Fact): string {
  return digestOf(jsonOf(event));
}

function jsonOf({ attachment }: Fact): string {
  const unpack = attachment![0] === GZIP_FIRST_BYTE ? gunzipSync : brotliDecompressSync;
  return unpack(attachment!).toString();
}

function withTitle({ clause, formula, inputs, hours, ...line }: Omit<Line, 'title'>): Line {
  return {
    ...line,
    title: nameOrKey('line', line.code, 'en'),
    clause,
    formula,
    inputs,
    ...(hours && { hours }),
  };
}

function withMessage(finding: StoredFinding): Finding {
  const { message = '' } = finding;
  return { ...finding, message: isCoded(finding) ? worded(finding, 'en') : message };
}
