export { postRequest, type Request, takeRequests } from "./inbox.ts";
export { Journal } from "./journal.ts";
export { LogWriter } from "./logs.ts";
export { JournalReader } from "./read.ts";
export { DRAIN, type RunFiles, readOverview, readState, STATE_FOLDER, Store } from "./store.ts";
