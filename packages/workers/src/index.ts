export { addressOf } from "./address.ts";
export { Fleet } from "./coordinator/fleet.ts";
export type { Terms } from "./protocol.ts";
export { describeCrew } from "./roll.ts";
export { serve } from "./worker/serve.ts";
export type { Machine } from "./worker/yard.ts";
