import { messageOf, oneLine, RalphinhoError } from "@ralphinho/core";
import { Redis } from "ioredis";
import { type Address, PASSWORD_VARIABLE } from "./address.ts";
import { unless } from "./waiting.ts";

const FIRST_ANSWER_MS = 10_000;
const LONGEST_PAUSE_MS = 1000;

/** Refuses a Redis that cannot be used now. One that goes away later is waited for, and so is each command. */
export async function connect({ shown, options }: Address, signal: AbortSignal): Promise<Redis> {
  const redis = new Redis({
    ...options,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(tries * 100, LONGEST_PAUSE_MS),
    // It would hold the process for this long after a connection that never came up.
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  const refusal = new Promise<never>((_, reject) => {
    redis.on("error", reject);
    timer = setTimeout(() => reject(new Error("it does not answer")), FIRST_ANSWER_MS);
  });
  try {
    // A write, since a replica or a full Redis answers a ping.
    await unless(signal, Promise.race([redis.set("ralphinho:probe", "", "PX", 1), refusal]));
    return redis;
  } catch (error) {
    redis.disconnect();
    signal.throwIfAborted();
    const cause = oneLine(messageOf(error instanceof AggregateError ? error.errors[0] : error), 200);
    throw new RalphinhoError("workers", `Cannot use Redis at ${shown}: ${cause.replace(/\.$/, "")}.`, remedyFor(cause));
  } finally {
    clearTimeout(timer);
  }
}

function remedyFor(cause: string): string {
  if (/NOAUTH|WRONGPASS|AUTH/.test(cause)) return `Give the right password, in ${PASSWORD_VARIABLE} or in the URL.`;
  if (/certificate/i.test(cause))
    return "Use the host name on its certificate, and name its CA in NODE_EXTRA_CA_CERTS.";
  return "Check that it is running, that the URL is right, and that the URL begins with rediss:// only if it speaks TLS.";
}
