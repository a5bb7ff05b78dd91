/** In the order in which they are tried. */
export const ESTIMATE_METHODS = ['backup-meter', 'straight-line', 'like-days'] as const;

export type EstimateMethod = (typeof ESTIMATE_METHODS)[number];

/**
 * Our estimates have revisions below 0, one for each method. So any reading that is sent stands over
 * them without a conflict, even one that its meter flags as estimated.
 */
export function revisionOfEstimates(method: EstimateMethod): number {
  return -1 - ESTIMATE_METHODS.indexOf(method);
}
