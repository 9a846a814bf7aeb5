import { randomBytes } from "node:crypto";
import { MAX_TIMER_MS } from "@ralphinho/core";
import type { Job } from "bullmq";
import type { Redis } from "ioredis";
import { stopKeyOf } from "../protocol.ts";
import { repeat } from "../waiting.ts";

const STOP_POLL_MS = 200;
/** Often, since a renewal is also how a worker learns that it is paying for a job that is no longer its own. */
const RENEWAL_MS = 1000;

/**
 * A worker's hold on a job: BullMQ's lock, renewed for as long as the job's own run says. BullMQ's renewal knows one
 * duration for all jobs, and does not end a job whose worker has been out of touch for longer than that.
 */
export class Lease {
  readonly id = randomBytes(5).toString("hex");
  /** Aborted once another worker may have the job. */
  readonly lost = new AbortController();
  readonly #endings: (() => void)[];

  constructor(
    private readonly job: Job,
    private readonly redis: Redis,
    timeoutMs: number,
    onStop: () => void,
  ) {
    const lose = (): void => this.lost.abort(new Error("its lock was lost"));
    const expiry = setTimeout(lose, Math.min(timeoutMs, MAX_TIMER_MS));
    const renew = async (): Promise<void> => {
      if (await job.extendLock(job.token ?? "", Math.ceil(timeoutMs))) expiry.refresh();
      else lose();
    };
    this.#endings = [
      () => clearTimeout(expiry),
      repeat(Math.min(timeoutMs / 5, RENEWAL_MS), renew),
      repeat(STOP_POLL_MS, async () => (await this.isToStop()) && onStop()),
    ];
  }

  async isToStop(): Promise<boolean> {
    return (await this.redis.exists(stopKeyOf(this.job.id ?? ""))) > 0;
  }

  end(): void {
    for (const end of this.#endings) end();
  }
}
