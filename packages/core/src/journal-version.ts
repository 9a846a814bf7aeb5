/** Apart from the events, so that it can be had without loading their schemas. */
export const JOURNAL_VERSION = 1;
