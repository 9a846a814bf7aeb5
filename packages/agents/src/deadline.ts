import { MAX_TIMER_MS } from "@ralphinho/core";
import type { AgentRequest, AgentResult } from "./agent.ts";
import { outOfTime } from "./result.ts";

/** A call's allowance of time, on a clock that can be stopped while the provider makes it wait. */
export class Deadline {
  readonly #expiry = new AbortController();
  #leftMs: number;
  #running: { since: number; timer: NodeJS.Timeout } | undefined;

  constructor(ms: number) {
    this.#leftMs = ms;
  }

  get signal(): AbortSignal {
    return this.#expiry.signal;
  }

  start(): void {
    this.#running ??= {
      since: performance.now(),
      timer: setTimeout(() => this.#expiry.abort(), Math.min(Math.max(this.#leftMs, 0), MAX_TIMER_MS)),
    };
  }

  stop(): void {
    if (!this.#running) return;
    clearTimeout(this.#running.timer);
    this.#leftMs -= performance.now() - this.#running.since;
    this.#running = undefined;
  }
}

/** A request under way. Its signal also fires when its time is up. */
export interface Call extends AgentRequest {
  deadline: Deadline;
}

/** Runs `work` until it ends, the request is aborted (a rejection) or its time is up (a failure). */
export async function withDeadline(
  request: AgentRequest,
  work: (call: Call) => Promise<AgentResult<string>>,
): Promise<AgentResult<string>> {
  request.signal.throwIfAborted();
  const deadline = new Deadline(request.timeoutMs);
  deadline.start();
  try {
    return await work({ ...request, deadline, signal: AbortSignal.any([request.signal, deadline.signal]) });
  } catch (error) {
    request.signal.throwIfAborted();
    if (deadline.signal.aborted) return outOfTime(request);
    throw error;
  } finally {
    deadline.stop();
  }
}
