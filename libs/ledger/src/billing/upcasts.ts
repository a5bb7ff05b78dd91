import { codeOnly, verbatim } from '@porteo/messages';

// Version 1 of these events held English sentences. They are kept as they were written, in every language.

export function restatedWithCodes(data: unknown): unknown {
  const { changes, ...version } = data as { changes: { reason: string }[] };
  return {
    ...version,
    changes: changes.map(({ reason, ...change }) => ({ ...change, ...codeOnly(verbatim(reason)) })),
  };
}

export function adjustmentWithCodes(data: unknown): unknown {
  const { reasons, ...adjustment } = data as { reasons: string[] };
  return { ...adjustment, codedReasons: reasons.map((reason) => codeOnly(verbatim(reason))) };
}
