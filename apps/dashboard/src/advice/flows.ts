import { namesIn } from '../language/names';

export const FLOWS = ['dry', 'usual', 'wet'] as const;
export type Flow = (typeof FLOWS)[number];

export const flowName = namesIn('flowYear');
