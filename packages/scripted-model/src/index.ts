export type { ModelRequest, Outage, PastTurn, Reply, Script, ToolCall, Turn } from "./script.ts";
export { type ScriptedModel, startScriptedModel } from "./server.ts";
