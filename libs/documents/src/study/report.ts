import type { Study, StudyResult } from '@porteo/study';

/** A file that the study read. Its digest lets a reader tell whether they hold the same one. */
export interface StudyFile {
  name: string;
  sha256: string;
}

export interface StudyReport {
  study: Study;
  result: StudyResult;
  files: readonly StudyFile[];
}
