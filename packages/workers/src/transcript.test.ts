import { expect, test } from "vitest";
import { Transcript } from "./transcript.ts";

const row = (turn, number, ...events) => ({ worker: `w${turn}`, lease: `lease${turn}`, turn, number, events });
const finished = (step) => ({ type: "stage-finished", unit: "a", step, result: {} });
const usage = { type: "usage", stage: "implement", model: "m", usage: { cost: 1 } };
const read = (rows, transcript = new Transcript()) => rows.flatMap((each) => transcript.take(each));

test("a lease counts until the next begins, and after that only for what it spends", () => {
  const rows = [row(1, 0), row(1, 1, finished("early")), row(2, 0), row(1, 2, usage, finished("late"))];
  expect(read([...rows, row(2, 1, finished("again"))])).toEqual([finished("early"), usage, finished("again")]);
});

test("a worker that froze before its first row cannot take the job back", () => {
  const transcript = new Transcript();
  expect(read([row(2, 0), row(1, 0), row(1, 1, finished("late"))], transcript)).toEqual([]);
  expect(transcript.holder.worker).toBe("w2");
});

test("a row that was sent twice counts once", () => {
  expect(read([row(1, 0), row(1, 1, usage), row(1, 1, usage)])).toEqual([usage]);
});

test("nothing counts after a missing row", () => {
  const transcript = new Transcript();
  expect(read([row(1, 0), row(1, 2, finished("b")), row(2, 0, finished("c"))], transcript)).toEqual([]);
  expect(transcript.hasGap).toBe(true);
});

test("a takeover ends the check, the log and the assignment that were left open", () => {
  const transcript = new Transcript();
  const check = (log) => ({ type: "check-started", log });
  const open = [
    { type: "assigned", unit: "a", worker: "w1" },
    check("open"),
    { type: "output", log: "open", text: "x" },
  ];
  read([row(1, 0, check("done"), { type: "check-finished", log: "done" }, ...open)], transcript);

  expect(transcript.take(row(2, 0))).toEqual([
    { type: "output", log: "open", text: "", end: true },
    { type: "assigned", unit: "a" },
    { type: "check-finished", log: "open" },
  ]);
});
