import { EXIT, messageOf, printable, RalphinhoError, Stop } from "@ralphinho/core";
import { annotation, isInActions, writeAtExit } from "../ci/commands.ts";
import { paintFor } from "./paint.ts";

/** Shows the cause and the next step, never a stack trace. Returns the exit code. */
export function showError(error: unknown, json: boolean): number {
  const { code, message, suggestion, exitCode } = explain(error);
  if (json) process.stdout.write(`${JSON.stringify({ error: { code, message, suggestion } }, null, 2)}\n`);
  if (isInActions(process.env)) {
    writeAtExit([annotation("error", { title: "ralphinho" }, `${message}\n${suggestion}`)], process.stderr);
  }
  const label = paintFor(process.stderr, process.env)("red", "Error:");
  process.stderr.write(`${label} ${printable(message)}\n\n${printable(suggestion)}\n`);
  if (process.env.RALPHINHO_DEBUG && error instanceof Error) process.stderr.write(`\n${error.stack}\n`);
  return exitCode;
}

function explain(error: unknown): { code: string; message: string; suggestion: string; exitCode: number } {
  const message = messageOf(error);
  if (error instanceof Stop) return { code: error.why, message, suggestion: error.suggestion, exitCode: EXIT.stopped };
  if (error instanceof RalphinhoError) {
    // Exit code 2 promises that nothing was spent, and an agent that failed was paid.
    const exitCode = error.code === "agent" ? EXIT.failed : EXIT.refused;
    return { code: error.code, message, suggestion: error.suggestion, exitCode };
  }
  const suggestion = "`ralphinho doctor` may find the cause. To report it, run again with RALPHINHO_DEBUG=1.";
  return { code: "internal", message, suggestion, exitCode: EXIT.refused };
}
