/** Awaited between the parts of a projection, each of which holds the thread for as long as a month takes. */
export type Pause = () => Promise<void>;

/** The longest that one part may take, for each load. It is several times what a settlement does. */
export const PART_MS_PER_LOAD = 5;

/** PostgreSQL leaves a projector's locks with a silent holder for longer than any part takes. */
export const LOCK_SILENCE_MS = 180_000;
