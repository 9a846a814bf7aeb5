import { MAX_TIMER_MS } from "@ralphinho/core";
import type { AgentRequest, AgentResult } from "./agent.ts";
import { outOfTime } from "./result.ts";

/** A call's allowance of time, on a clock that can be stopped while the provider makes it wait. */
export class Deadline {
  readonly #expiry = new AbortController();
  #spentMs = 0;
  #runningSince: number | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(readonly allowedMs: number) {}

  get signal(): AbortSignal {
    return this.#expiry.signal;
  }

  get spentMs(): number {
    return this.#spentMs + (this.#runningSince === undefined ? 0 : performance.now() - this.#runningSince);
  }

  start(): void {
    if (this.#runningSince !== undefined) return;
    this.#runningSince = performance.now();
    this.#schedule(() => this.#expiry.abort(), this.allowedMs - this.#spentMs);
  }

  /** Stops the clock until `start` is called, or `longestMs` has passed. */
  pause(longestMs: number): void {
    this.stop();
    this.#schedule(() => this.start(), longestMs);
  }

  stop(): void {
    this.rewind(this.spentMs);
  }

  /** Stops the clock at an earlier reading. */
  rewind(spentMs: number): void {
    clearTimeout(this.#timer);
    this.#runningSince = undefined;
    this.#spentMs = spentMs;
  }

  #schedule(action: () => void, ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, Math.min(Math.max(ms, 0), MAX_TIMER_MS));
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
