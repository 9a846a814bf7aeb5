export { editedPathOf, type HookInput, holdBack, hookInputOf, refuseEdit, tally } from "./protocol.ts";
export { withHooks, withoutHooks } from "./settings.ts";
