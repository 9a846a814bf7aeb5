/** The names of the JSON Schemas, in the package and in a checkout's state folder. */
export const CONFIG_SCHEMA = "ralphinho.schema.json";
export const PLAN_SCHEMA = "work-plan.schema.json";
