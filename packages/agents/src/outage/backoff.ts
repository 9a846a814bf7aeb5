import { formatDuration, Stop } from "@ralphinho/core";
import type { Call } from "../deadline.ts";
import { isPassing, PASSING, type Passing } from "./fault.ts";

const HOUR_MS = 3_600_000;
const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 60_000;
/** A subscription's window is five hours long. */
const LIMIT_PATIENCE_MS = 6 * HOUR_MS;
const OUTAGE_PATIENCE_MS = HOUR_MS;
/** A server that has never answered is more likely misnamed than down. */
const FIRST_CONTACT_PATIENCE_MS = 10_000;

/** One provider's waiting, shared by all calls to it: when one is turned away, the others hold back too. */
export class Backoff {
  #until = 0;
  #reason = "";
  #rounds = 0;
  #hasAnswered = false;

  constructor(readonly provider: string) {}

  /** Repeats `attempt` while it throws a passing fault, off the call's clock. Throws a Stop once patience is out. */
  async patiently<T>(call: Call, attempt: (served: () => void) => Promise<T>): Promise<T> {
    let failingSince: number | undefined;
    let servedAt = 0;
    // An attempt of many turns calls this after each: that work is on the clock, and what follows is a new outage.
    const served = (): void => {
      this.#hasAnswered = true;
      this.#rounds = 0;
      failingSince = undefined;
      servedAt = call.deadline.spentMs;
    };
    for (;;) {
      await this.#wait(call);
      servedAt = call.deadline.spentMs;
      try {
        const result = await attempt(served);
        served();
        return result;
      } catch (error) {
        call.signal.throwIfAborted();
        if (!isPassing(error)) throw error;
        call.deadline.rewind(servedAt);
        call.onEvent({ type: "output", text: `\n${this.provider}: ${error.message}\n` });
        failingSince ??= Date.now();
        this.#holdBack(error, failingSince);
      }
    }
  }

  /** For a CLI that retries by itself, and so keeps its context: shows its wait, and holds the other calls back. */
  share({ onEvent }: Call, fault: Passing): void {
    this.#holdBack(fault, Date.now());
    onEvent({ type: "waiting", until: this.#until, reason: this.#reason });
  }

  #holdBack(fault: Passing, failingSince: number): void {
    const now = Date.now();
    this.#hasAnswered ||= fault.kind !== "unreachable";
    // Calls that were in flight together fail together, and count as one round.
    if (now >= this.#until) this.#rounds++;
    const delay = Math.min(FIRST_DELAY_MS * 2 ** Math.max(0, this.#rounds - 1), LONGEST_DELAY_MS);
    const until = Math.max(now + delay, fault.retryAt ?? 0);
    if (until - failingSince > this.#patienceFor(fault)) throw this.#giveUp(fault, now - failingSince);
    if (until <= this.#until) return;
    this.#until = until;
    this.#reason = `${this.provider}: ${PASSING[fault.kind]}`;
  }

  #patienceFor({ kind, retryAt }: Passing): number {
    if (!this.#hasAnswered) return FIRST_CONTACT_PATIENCE_MS;
    return kind === "usage-limit" || retryAt !== undefined ? LIMIT_PATIENCE_MS : OUTAGE_PATIENCE_MS;
  }

  #giveUp({ kind, message, retryAt }: Passing, waitedMs: number): Stop {
    const when = retryAt ? `until ${new Date(retryAt).toISOString()}` : `after ${formatDuration(waitedMs)} of trying`;
    const suggestion =
      kind === "unreachable"
        ? "Check the network, the agent's baseUrl and that its server is up, then run the same command again."
        : "Run the same command again later, or route the stages to another agent.";
    return new Stop("provider", `${this.provider} is not serving (${PASSING[kind]}) ${when}: ${message}`, suggestion);
  }

  async #wait({ deadline, signal, onEvent }: Call): Promise<void> {
    while (this.#until > Date.now()) {
      const until = this.#until;
      deadline.stop();
      onEvent({ type: "waiting", until, reason: this.#reason });
      // Jitter keeps the waiting calls from all coming back at once.
      await sleep(until - Date.now() + 1 + (Math.random() * FIRST_DELAY_MS) / 2, signal);
    }
    deadline.start();
  }
}

function sleep(ms: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal.addEventListener("abort", abort, { once: true });
  });
}
