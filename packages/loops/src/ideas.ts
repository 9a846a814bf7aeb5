import { oneLine } from "@ralphinho/core";
import * as z from "zod";
import type { Host } from "./host.ts";

const ideaSchema = z.object({ name: z.string().trim().min(1), description: z.string().default("") });
export type Idea = z.infer<typeof ideaSchema>;

/** One planning call for `count` ideas that differ. The reply is a decomposition with most of its keys left out. */
export async function askForIdeas(host: Host, prompt: string, count: number, commit: string): Promise<Idea[]> {
  const units = z.array(ideaSchema).superRefine((ideas, context) => {
    const distinct = new Set(ideas.slice(0, count).map(({ name }) => oneLine(name).toLowerCase())).size;
    if (distinct < count) context.addIssue(`expected ${count} units with different names, but there are ${distinct}`);
  });
  return (await host.ask(prompt, z.object({ units }), commit)).units.slice(0, count);
}
