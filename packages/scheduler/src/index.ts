export { watchBudget } from "./budget.ts";
export type { Policy } from "./decide.ts";
export { reopenings } from "./reopen.ts";
export { Scheduler, type SchedulerPorts, type UnitSource } from "./scheduler.ts";
