export type * from "./agent.ts";
export { ask } from "./reply/ask.ts";
export { lastJsonObject } from "./reply/last-json.ts";
export { createRoster, type Roster, type RosterOptions } from "./roster/roster.ts";
