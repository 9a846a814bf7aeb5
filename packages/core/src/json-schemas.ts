// Only the build runs this.
import * as z from "zod";
import { configSchema } from "./config/schema.ts";
import { planSchema } from "./plan.ts";
import { CONFIG_SCHEMA, PLAN_SCHEMA } from "./schema-files.ts";

/** By file name. They describe the files as people write them, in the draft that most editors know. */
export function jsonSchemas(): Record<string, object> {
  const describe = (schema: z.ZodType, title: string): object =>
    z.toJSONSchema(schema.meta({ title }), { io: "input", target: "draft-7" });
  return {
    [CONFIG_SCHEMA]: describe(configSchema, "ralphinho's config"),
    [PLAN_SCHEMA]: describe(planSchema, "ralphinho's plan"),
  };
}
