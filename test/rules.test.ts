import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standingsOf } from "../packages/scheduler/src/state/index.ts";
import { simulate } from "./support/simulation.ts";

const mostly = (usual, other) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 5 }, { arbitrary: other, weight: 1 });

const unit = fc.record({
  picks: fc.array(fc.nat(), { maxLength: 2 }),
  rival: mostly(undefined, fc.nat()),
  ms: fc.integer({ min: 1, max: 5000 }),
  tier: fc.constantFrom("trivial", "small", "medium", "large"),
  files: fc.oneof(fc.constant([]), fc.subarray(["a", "b", "c", "d"], { maxLength: 2 })),
  declares: fc.boolean(),
  fails: mostly(0, fc.integer({ min: 1, max: 4 })),
  breaks: mostly(0, fc.integer({ min: 1, max: 4 })),
});

const world = fc.record({
  units: fc.array(unit, { minLength: 1, maxLength: 24, size: "max" }).map((units) =>
    units.map(({ picks, rival, ...rest }, index) => ({
      ...rest,
      id: `u${index}`,
      deps: index === 0 ? [] : [...new Set(picks.map((pick) => `u${pick % index}`))],
      clashesWith: rival === undefined || index === 0 ? undefined : `u${rival % index}`,
    })),
  ),
  flakes: fc.array(fc.nat(30), { maxLength: 6 }),
  outsiders: fc.array(fc.nat(20_000), { maxLength: 3 }),
  checkMs: fc.integer({ min: 1, max: 8000 }),
  queue: fc.record({ batchSize: fc.integer({ min: 1, max: 8 }), window: fc.integer({ min: 1, max: 4 }) }),
  policy: fc.record({ concurrency: fc.integer({ min: 1, max: 12 }), schedule: fc.constantFrom("eager", "layers") }),
});

const always = (name, seed, holds) =>
  test(name, () =>
    fc.assert(
      fc.asyncProperty(world, async (given) => holds(await simulate(given), given)),
      { seed, numRuns: 120 },
    ),
  );

describe("in any world", () => {
  always(
    "the base moves only to a tree that passed, and keeps what others committed",
    1,
    ({ moves, history }, given) => {
      expect(moves.filter(({ hasPassed, isSound }) => !hasPassed || !isSound)).toEqual([]);
      expect(history.filter(({ id }) => id.startsWith("user"))).toHaveLength(given.outsiders.length);
    },
  );

  always("no unit lands twice, or is built before its dependencies have landed", 2, ({ history, state }) => {
    const landed = history.filter(({ id }) => state.units.has(id));
    const claimed = [...state.units.values()].filter(({ status }) => status === "landed");
    expect(landed.map(({ id }) => id).sort()).toEqual(claimed.map(({ unit }) => unit.id).sort());
    for (const { id, knows } of landed)
      expect(state.units.get(id).unit.deps.filter((dep) => !knows.has(dep))).toEqual([]);
  });

  always("the run ends, with every unit settled and within its limits", 3, (run, { policy, queue }) => {
    for (const { status, failures } of standingsOf(run.state)) {
      expect(["landed", "failed", "blocked"]).toContain(status);
      expect(failures).toBeLessThanOrEqual(3);
    }
    expect(run.mostAtWork).toBeLessThanOrEqual(policy.concurrency);
    for (const { units } of run.checks) expect(units.length).toBeLessThanOrEqual(queue.batchSize);
  });

  always(
    "an innocent unit is never evicted for a check, nor at all if it shares no file",
    4,
    ({ events }, { units }) => {
      const isInnocent = ({ id, breaks, clashesWith }) =>
        !breaks && !clashesWith && !units.some((u) => u.clashesWith === id);
      for (const { id, files } of units.filter(isInnocent)) {
        const evictions = events.filter(({ type, unit }) => type === "unit-evicted" && unit === id);
        expect(evictions.filter(({ feedback }) => feedback.kind === "check" || files.length === 0)).toEqual([]);
      }
    },
  );

  always("a unit whose only trouble is other units' files lands", 5, ({ state }, { units }) => {
    const troubled = units.filter(({ fails, breaks, clashesWith }) => fails || breaks || clashesWith);
    const suspects = new Set(troubled.flatMap(({ id, clashesWith }) => [id, clashesWith]));
    const failed = [...state.units.values()].filter(
      ({ status, unit }) => status === "failed" && !suspects.has(unit.id),
    );
    expect(failed.map(({ unit }) => unit.id)).toEqual([]);
  });
});

describe("the queue", () => {
  const batch = (count, each = () => ({})) => Array.from({ length: count }, (_, i) => ({ id: `u${i}`, ...each(i) }));
  const attemptsIn = ({ events }) => events.filter(({ type }) => type === "attempt-started");

  test.each([0, 1, 20, 63])("finds culprit %i of 64 in a logarithmic number of checks", async (culprit) => {
    const units = batch(64, (index) => ({ breaks: Number(index === culprit) }));
    const run = await simulate({ units, queue: { batchSize: 64 }, policy: { concurrency: 64 } });
    expect(attemptsIn(run)).toHaveLength(65);
    expect(run.checks.length).toBeLessThanOrEqual(6 + 6);
    expect(run.checks.filter(({ again }) => again).map(({ units }) => units)).toEqual([[`u${culprit}`]]);
  });

  test("with a batch size of 1 checks every commit on its own, several at once", async () => {
    const run = await simulate({ units: batch(12), queue: { batchSize: 1, window: 4 }, policy: { concurrency: 12 } });
    expect(run.checks.map(({ units }) => units.length)).toEqual(Array(12).fill(1));
    expect(run.mostChecking).toBe(4);
  });

  test("lets units that want one file take turns, at no cost in attempts", async () => {
    const policy = { concurrency: 8, maxAttempts: 1 };
    const unforeseen = await simulate({ units: batch(8, () => ({ files: ["list"] })), policy });
    const foreseen = await simulate({ units: batch(8, () => ({ files: ["list"], declares: true })), policy });
    expect([unforeseen.history.length, attemptsIn(unforeseen).length]).toEqual([8, 15]);
    expect([foreseen.history.length, attemptsIn(foreseen).length]).toEqual([8, 8]);
  });

  test("holds no slot for a unit that waits in it", async () => {
    const run = await simulate({ units: batch(3), checkMs: 60_000, policy: { concurrency: 1 } });
    expect(attemptsIn(run).map(({ at }) => at)).toEqual([0, 100, 200]);
  });

  test("is fed the longest remaining path first, weighted by tier", async () => {
    const units = [{ id: "alone" }, { id: "first", tier: "trivial" }, { id: "then", tier: "large", deps: ["first"] }];
    expect(attemptsIn(await simulate({ units, policy: { concurrency: 1 } }))[0].unit).toBe("first");
  });
});
