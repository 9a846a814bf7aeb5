import { TextFault } from "../encoding.ts";
import { parseJson } from "./json.ts";
import type { DataNode } from "./tree.ts";

export type Syntax = "json" | "yaml";

/** Reads JSON, or YAML. A YAML file that holds JSON is read as JSON, which spares loading the YAML parser. */
export async function parseData(saved: string, syntax: Syntax): Promise<{ root: DataNode; syntax: Syntax }> {
  const text = withoutFence(saved);
  let jsonFault: TextFault | undefined;
  if (syntax === "json" || /^\s*(?:[[{]|\/[/*])/.test(text)) {
    try {
      return { root: parseJson(text), syntax: "json" };
    } catch (error) {
      if (syntax === "json" || !(error instanceof TextFault)) throw error;
      jsonFault = error;
    }
  }
  const { parseYaml } = await import("./yaml.ts");
  try {
    return { root: parseYaml(text), syntax: "yaml" };
  } catch (error) {
    throw jsonFault ?? error;
  }
}

/** A file that was copied from a chat may still be in its code fence. That is blanked, so that offsets hold. */
function withoutFence(text: string): string {
  if (!text.trimStart().startsWith("```") || !text.trimEnd().endsWith("```")) return text;
  const [start, end] = [text.indexOf("```"), text.lastIndexOf("```")];
  const inner = text.slice(start, end).replace(/^.*/, (fence) => " ".repeat(fence.length));
  return text.slice(0, start) + inner;
}
