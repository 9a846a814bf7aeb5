import type { JobEvent } from "@ralphinho/core";
import type { Row } from "./protocol.ts";

/**
 * Reads a job's log, to which any worker that ever held the job may still write. A lease counts from its first row
 * until the first row of a later one. The coordinator and the next worker both read by this rule, so they agree.
 */
export class Transcript {
  #holder: Row | undefined;
  #hasGap = false;
  readonly #nextRow = new Map<string, number>();
  readonly #underWay = new Map<string, JobEvent>();
  readonly #openLogs = new Set<string>();

  /** The first row of the lease that counts. */
  get holder(): Pick<Row, "worker" | "lease"> | undefined {
    return this.#holder;
  }

  /** Whether rows are missing, as after Redis went back to a snapshot. Nothing after a gap counts. */
  get hasGap(): boolean {
    return this.#hasGap;
  }

  /** The events of `row` that count. */
  take(row: Row): JobEvent[] {
    const expected = this.#nextRow.get(row.lease) ?? 0;
    this.#hasGap ||= row.number > expected;
    // A client that has lost its connection sends its last command again.
    if (this.#hasGap || row.number < expected) return [];
    this.#nextRow.set(row.lease, expected + 1);
    const takesOver = row.number === 0 && row.turn > (this.#holder?.turn ?? 0);
    // What a worker spent after it was given up is spent all the same.
    if (!takesOver && row.lease !== this.#holder?.lease) return row.events.filter(({ type }) => type === "usage");
    const endings = takesOver ? this.breakOff() : [];
    if (takesOver) this.#holder = row;
    for (const event of row.events) this.#note(event);
    return [...endings, ...row.events];
  }

  /** Whether `event` began something that has not ended. */
  isUnderWay(event: JobEvent): boolean {
    return [...this.#underWay.values()].includes(event);
  }

  /** The events that end what the holder has left open. */
  breakOff(): JobEvent[] {
    const endings = [...this.#underWay.values()].flatMap((event): JobEvent[] => {
      if (event.type === "check-started") return [{ type: "check-finished", log: event.log }];
      return event.type === "assigned" ? [{ type: "assigned", unit: event.unit }] : [];
    });
    const logs = [...this.#openLogs].map((log): JobEvent => ({ type: "output", log, text: "", end: true }));
    this.#underWay.clear();
    this.#openLogs.clear();
    return [...logs, ...endings];
  }

  #note(event: JobEvent): void {
    if (event.type === "assigned") this.#underWay.set("", event);
    else if (event.type === "stage-started") this.#underWay.set(event.step, event);
    else if (event.type === "stage-finished") this.#underWay.delete(event.step);
    else if (event.type === "check-started") this.#underWay.set(event.log, event);
    else if (event.type === "check-finished") this.#underWay.delete(event.log);
    else if (event.type === "output" && event.end) this.#openLogs.delete(event.log);
    else if (event.type === "output") this.#openLogs.add(event.log);
  }
}
