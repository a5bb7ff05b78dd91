import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { StudyFile } from '@porteo/documents';
import { type Account, readDocument, readElements, readText, readTheirFigures } from '@porteo/importers';
import { at, faultText } from '@porteo/kernel';
import {
  type ElementRow,
  type Grid,
  parseStudy,
  readCase,
  type Study,
  type TheirFigure,
  withPlace,
} from '@porteo/study';
import { language, wordsOf } from '../../terminal/language';
import { note, plain } from '../../terminal/progress';

/** Reads a case, and tells the user of anything in it that is left out or simplified. */
export async function loadCase(path: string): Promise<Grid> {
  const grid = await caseAt(path);
  for (const warning of grid.codedWarnings ?? [])
    process.stderr.write(`porteo: ${plain(faultText(at(path, warning), language()))}\n`);
  return grid;
}

async function caseAt(path: string): Promise<Grid> {
  const text = await readText(path);
  try {
    return readCase(text);
  } catch (error) {
    throw withPlace(error, path);
  }
}

/** A study file and the files that it names, which are relative to it. */
export class StudyInputs {
  /** Those that have been read. */
  readonly files: StudyFile[] = [];

  constructor(
    readonly path: string,
    private readonly decimal: 'point' | 'comma' | undefined,
  ) {}

  async study(): Promise<Study> {
    const document = await readDocument(this.path, (_, assumed) => note(`${this.path}: ${wordsOf(assumed)}`));
    await this.record(this.path);
    return this.underStudy(() => parseStudy(document));
  }

  readonly loadCase = async (name: string): Promise<Grid> => {
    const grid = await caseAt(this.beside(name));
    await this.record(this.beside(name), name);
    return grid;
  };

  readonly loadElements = async (name: string): Promise<ElementRow[]> => {
    const path = this.beside(name);
    return this.rowsOf(path, await readElements(path, { decimal: this.decimal }), name);
  };

  async theirFigures(path: string): Promise<TheirFigure[]> {
    return this.rowsOf(path, await readTheirFigures(path, { decimal: this.decimal }));
  }

  beside(name: string): string {
    return isAbsolute(name) ? name : join(dirname(this.path), name.replaceAll('\\', '/'));
  }

  /** Puts a refusal under the study file's name. */
  async underStudy<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw withPlace(error, this.path);
    }
  }

  private async rowsOf<Row>(
    path: string,
    { rows, account }: { rows: Row[]; account: Account },
    name?: string,
  ): Promise<Row[]> {
    for (const assumed of account.codedAssumed) note(`${path}: ${wordsOf(assumed)}`);
    await this.record(path, name);
    return rows;
  }

  /** A pipe cannot be read a second time, and so is not listed. */
  private async record(path: string, name = basename(path)): Promise<void> {
    if (!statSync(path).isFile()) return;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    this.files.push({ name, sha256: hash.digest('hex') });
  }
}
