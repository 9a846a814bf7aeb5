// The real scheduler and merge queue in a made-up world, on fake timers. A commit is the list of changes in it.
import { vi } from "vitest";
import { MergeQueue } from "../../packages/merge-queue/src/index.ts";
import { Scheduler } from "../../packages/scheduler/src/index.ts";
import { apply, emptyState } from "../../packages/scheduler/src/state/index.ts";

const FAILURE = { name: "test", command: "test", exitCode: 1, output: "" };
const pass = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * A unit is `{ id, deps, ms, tier, files, declares, fails, breaks, clashesWith }`. It changes `files`, which the plan
 * knows if it `declares` them. Its first `fails` attempts fail. Its next `breaks` attempts pass alone but fail in the
 * queue. It also fails beside `clashesWith`, unless one of the two was built on the other.
 */
export async function simulate({ units, flakes = [], outsiders = [], checkMs = 1000, queue = {}, policy = {} }) {
  const commits = [[]];
  const commitOf = (changes) => String(commits.push(changes) - 1);
  const treeOf = (commit) =>
    commits[commit]
      .map(({ key }) => key)
      .sort()
      .join();
  const seen = { events: [], checks: [], moves: [], mostAtWork: 0, mostChecking: 0 };
  const results = new Map();
  const byId = new Map(units.map((unit) => [unit.id, unit]));
  let [tip, atWork, checking] = ["0", 0, 0];

  const isSound = (changes) =>
    changes.every(
      (one) =>
        !one.isBroken &&
        changes.every((other) => other.id !== one.clashesWith || one.knows.has(other.id) || other.knows.has(one.id)),
    );
  const ports = {
    tip: async () => tip,
    stack: async ({ change }, onto) => {
      const unseen = commits[onto].filter(({ id }) => !change.knows.has(id));
      const conflicts = change.files.filter((file) => unseen.some(({ files }) => files.includes(file)));
      return conflicts.length > 0 ? { conflicts } : { commit: commitOf([...commits[onto], change]) };
    },
    check: async ({ commit, entries, again }, signal) => {
      const tree = treeOf(commit);
      if (results.has(tree) && (results.get(tree) || !again)) return results.get(tree) ? undefined : FAILURE;
      const isFlake = !again && flakes.includes(seen.checks.length);
      seen.checks.push({ tree, again, units: entries.map(({ change }) => change.id) });
      seen.mostChecking = Math.max(seen.mostChecking, ++checking);
      await Promise.race([pass(checkMs), new Promise((resolve) => signal.addEventListener("abort", resolve))]);
      checking--;
      signal.throwIfAborted();
      results.set(tree, isSound(commits[commit]) && !isFlake);
      return results.get(tree) ? undefined : FAILURE;
    },
    vouchFor: async () => {},
    land: async (from, line) => {
      if (from !== tip) return false;
      tip = line.at(-1).commit;
      seen.moves.push({
        hasPassed: results.get(treeOf(tip)) === true,
        isSound: isSound(commits[tip]),
        size: line.length,
      });
      return true;
    },
  };
  const mergeQueue = new MergeQueue(tip, { batchSize: 32, window: 4, ...queue }, ports);

  const state = emptyState();
  const record = (event) => {
    seen.events.push({ ...event, at: Date.now() });
    apply(state, seen.events.at(-1));
  };
  const changes = new Map();
  const attempt = async ({ unit: { id }, attempt, base }) => {
    const { ms = 100, files = [], fails = 0, breaks = 0, clashesWith } = byId.get(id);
    seen.mostAtWork = Math.max(seen.mostAtWork, ++atWork);
    await pass(ms);
    atWork--;
    const key = `${id}#${attempt}`;
    const work = { base, head: key, files };
    if (attempt <= fails) return { kind: "failed", feedback: { kind: "crashed", summary: "" }, work, fingerprint: key };
    const knows = new Set(commits[base].map((change) => change.id));
    changes.set(key, { id, key, files, knows, clashesWith, isBroken: attempt <= fails + breaks });
    return { kind: "ready", work };
  };
  const land = async (_, { work }) => {
    const fate = await mergeQueue.submit({ files: work.files, change: changes.get(work.head) });
    if (fate.kind === "landed") return fate;
    return {
      kind: "evicted",
      feedback: { kind: fate.kind === "failed" ? "check" : "conflict", summary: "", files: fate.files },
    };
  };

  vi.useFakeTimers({ now: 0 });
  try {
    const planned = units.map(({ id, deps = [], tier = "small", files = [], declares }) => ({
      ...{ id, deps, tier, done: false },
      files: declares ? files : [],
    }));
    record({ type: "planned", plan: { units: planned } });
    for (const [index, at] of outsiders.entries()) {
      const change = { id: `user${index}`, key: `user${index}`, files: [], knows: new Set() };
      setTimeout(() => (tip = commitOf([...commits[tip], change])), at);
    }
    const rules = { concurrency: 4, schedule: "eager", maxAttempts: 3, agentsInList: 1, ...policy };
    const scheduler = new Scheduler(
      { state, record, base: () => mergeQueue.base, attempt, land },
      rules,
      new AbortController(),
    );
    let hasEnded = false;
    const running = scheduler.run().finally(() => (hasEnded = true));
    await vi.runAllTimersAsync();
    if (!hasEnded) throw new Error("the run is stuck, with nothing left to wait for");
    await running;
    return { ...seen, state, history: commits[tip], ms: seen.events.at(-1).at };
  } finally {
    vi.useRealTimers();
  }
}
