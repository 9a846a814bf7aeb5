import { TextFault } from "../encoding.ts";
import { parseJson } from "./json.ts";
import type { DataNode } from "./tree.ts";

export type Syntax = "json" | "yaml";

/** Reads JSON, or YAML. A YAML file that holds JSON is read as JSON, which spares loading the YAML parser. */
export async function parseData(text: string, syntax: Syntax): Promise<{ root: DataNode; syntax: Syntax }> {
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
