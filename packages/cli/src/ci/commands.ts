// The runner of GitHub Actions obeys commands that it finds in a step's output, where checks and agents are quoted.
// So commands are switched off while ralphinho prints, and its own are written as the process ends.
import { type Environment, printable } from "@ralphinho/core";

let pending: readonly string[] | undefined;

export const isInActions = (env: Environment): boolean => env.GITHUB_ACTIONS === "true";

/** `commands` take the place of any that were given before. */
export function writeAtExit(commands: readonly string[], out: NodeJS.WritableStream): void {
  if (!pending) {
    const token = crypto.randomUUID();
    out.write(`::stop-commands::${token}\n`);
    process.once("exit", () => out.write(`${[`::${token}::`, ...(pending ?? [])].join("\n")}\n`));
  }
  pending = commands;
}

export function annotation(level: "error" | "warning", properties: Record<string, string>, message: string): string {
  const encoded = (text: string, special: RegExp): string => printable(text).replace(special, encodeURIComponent);
  const list = Object.entries(properties).map(([name, value]) => `${name}=${encoded(value, /[%\n:,]/g)}`);
  return `::${level} ${list.join(",")}::${encoded(message, /[%\n]/g)}`;
}
