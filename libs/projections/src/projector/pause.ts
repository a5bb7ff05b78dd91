/** Awaited between the parts of a projection, each of which holds the thread for as long as a month takes. */
export type Pause = () => Promise<void>;
