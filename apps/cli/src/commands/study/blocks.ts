import type { StudyResult } from '@porteo/study';
import { stringify } from 'yaml';

/** The part of a `contract.yaml` that the study gives: an amendment for a review, and otherwise terms. */
export function blocksYaml({ convenio, loads, amendment }: StudyResult): string {
  const terms = Object.keys(loads).length > 0 ? { convenio, loads } : { convenio };
  return stringify(amendment ? { amendments: [amendment] } : terms, { aliasDuplicateObjects: false });
}
