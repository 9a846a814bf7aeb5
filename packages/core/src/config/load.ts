import path from "node:path";
import { conform } from "../data/conform.ts";
import { parseData } from "../data/parse.ts";
import { decodeText, TextFault } from "../encoding.ts";
import { messageOf, RalphinhoError } from "../errors.ts";
import { readIfPresent } from "../files.ts";
import { type Config, configSchema, tiersOf } from "./schema.ts";

const MAX_CONFIG_BYTES = 1024 * 1024;

const wholeSchema = configSchema.superRefine((config, context) => {
  const tiers = tiersOf(config);
  if (tiers.includes(config.tier)) return;
  context.addIssue({ code: "custom", message: `expected one of ${tiers.join(", ")}`, path: ["tier"] });
});

/** Reads the config, as YAML or JSON. A file that is absent and not required gives the defaults. */
export async function loadConfig(file: string, { required }: { required: boolean }): Promise<Config> {
  const bytes = readConfigFile(file);
  if (bytes === undefined && required) {
    throw new RalphinhoError("config", `there is no config at ${file}`, "Check the path given to --config.");
  }
  try {
    if (bytes === undefined) return configSchema.parse({});
    if (bytes.length > MAX_CONFIG_BYTES) throw new TextFault("larger than 1 MB", "Check that this is the config.");
    const { text } = decodeText(bytes);
    return conform((await parseData(text, "yaml")).root, wholeSchema, text);
  } catch (error) {
    if (error instanceof TextFault) throw new RalphinhoError("config", error.in(path.basename(file)), error.suggestion);
    throw error;
  }
}

function readConfigFile(file: string): Buffer | undefined {
  try {
    return readIfPresent(file);
  } catch (error) {
    throw new RalphinhoError("config", `cannot read ${file}: ${messageOf(error)}`, "Make it a readable file.");
  }
}
