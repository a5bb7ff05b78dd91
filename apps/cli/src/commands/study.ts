import { writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { readDocument } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { parseStudy, placed, runStudy, type StudyResult } from '@porteo/study';
import { note } from '../terminal/progress';
import { blocksYaml } from './study/blocks';
import { loadCase } from './study/load-case';
import { studyReport } from './study/report';

export interface StudyOptions {
  json?: boolean;
  out?: string;
}

export async function study(path: string, { json, out }: StudyOptions): Promise<void> {
  const result = await resultOf(path);
  if (out) await writeNew(out, blocksYaml(result));
  process.stdout.write(json ? `${JSON.stringify(result, null, 2)}\n` : studyReport(result));
}

async function resultOf(path: string): Promise<StudyResult> {
  const document = await readDocument(path, (sentence) => note(`${path}: ${sentence}`));
  const beside = (name: string): string =>
    isAbsolute(name) ? name : join(dirname(path), name.replaceAll('\\', '/'));
  try {
    return await runStudy(parseStudy(document), (name) => loadCase(beside(name)));
  } catch (error) {
    throw placed(error, path);
  }
}

/** The blocks are only part of a contract, so `--out contract.yaml` must not replace a whole one. */
async function writeNew(path: string, text: string): Promise<void> {
  await writeFile(path, text, { flag: 'wx' }).catch(({ code }: NodeJS.ErrnoException) => {
    const message =
      code === 'EEXIST'
        ? 'it exists already, and is left as it is. Give --out the name of a new file.'
        : `it cannot be written (${code}). Give --out a file in a folder that exists and is yours.`;
    throw new Refusal({ where: path, message });
  });
}
