import { stringify } from 'yaml';
import { faultText } from '@porteo/kernel';
import type { StudyResult } from '@porteo/study';
import { language, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';

/**
 * The part of a `contract.yaml` that the study gives: an amendment for a review, and otherwise terms. The warnings go
 * with it as comments, since whoever merges it may not have seen the report.
 */
export function blocksYaml({ convenio, loads, amendment, warnings }: StudyResult): string {
  const terms = Object.keys(loads).length > 0 ? { convenio, loads } : { convenio };
  const comments = warnings.map(
    (warning) => `# ${say('study-warning', { text: plain(faultText(warning, language())) })}\n`,
  );
  return (
    comments.join('') +
    stringify(amendment ? { amendments: [amendment] } : terms, { aliasDuplicateObjects: false })
  );
}
