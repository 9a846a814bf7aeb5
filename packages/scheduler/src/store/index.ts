export { postRequest, type Request, takeRequests } from "./inbox.ts";
export { Journal } from "./journal.ts";
export { LogWriter } from "./logs.ts";
export { JournalReader, readOverview, readState } from "./read.ts";
export { DRAIN, type RunFiles, STATE_FOLDER, Store } from "./store.ts";
