import readline from "node:readline";
import { text as readAll } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

/** Lines that arrive this close together were pasted, and are one message. */
const PASTE_MS = 30;

/** What the user says: the one message that was given or piped in, or else what is typed, until `/exit` or Ctrl-D. */
export async function* messagesFrom(
  given: string | undefined,
  out: NodeJS.WriteStream,
  halt: AbortSignal,
): AsyncGenerator<string> {
  if (given !== undefined || !process.stdin.isTTY) {
    const message = (given ?? (await readAll(process.stdin))).trim();
    if (message) yield message;
    return;
  }
  const reader = readline.createInterface({ input: process.stdin, output: out, prompt: "> ", signal: halt });
  const lines: string[] = [];
  let isClosed = false;
  let wake = (): void => {};
  reader.on("line", (line) => {
    lines.push(line);
    wake();
  });
  reader.on("close", () => {
    isClosed = true;
    wake();
  });
  // The terminal is in raw mode, where Ctrl-C sends no signal by itself.
  reader.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  try {
    while (!halt.aborted && (lines.length > 0 || !isClosed)) {
      if (lines.length === 0) {
        reader.prompt();
        await new Promise<void>((woken) => {
          wake = woken;
        });
        await sleep(PASTE_MS);
      }
      const said = lines.splice(0);
      const exit = said.findIndex((line) => line.trim() === "/exit");
      const message = said
        .slice(0, exit < 0 ? undefined : exit)
        .join("\n")
        .trim();
      if (message) yield message;
      if (exit >= 0) return;
    }
  } finally {
    reader.close();
  }
}
