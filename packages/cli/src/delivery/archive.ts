// A spec's runs are kept in the remote, under one ref that is no branch, so that any clone can go on with them.
// Its tree holds `work-plan.json` and each run's `RUN.jsonl`. Its commits have the units' checkpoints as further
// parents, which keeps the work that has not landed.
import fs from "node:fs";
import path from "node:path";
import { digest, readIfPresent, Stop, writeAtomically } from "@ralphinho/core";
import { loadPlan } from "@ralphinho/planner";
import type { RunState, UnitState } from "@ralphinho/scheduler/state";
import { readState } from "@ralphinho/scheduler/store";
import { branchRef, isAncestor, MODE, type Remote } from "@ralphinho/workspace";
import type { Project } from "../engine/project.ts";

const PLAN = "work-plan.json";
const JOURNAL = /^(\d{8}-\d{6}-[0-9a-f]{4})\.jsonl$/;

/** A name for the work on one spec and base branch: readable, safe in a ref, and the same in every clone. */
export function workName(spec: string, base: string): string {
  const words = path
    .parse(spec)
    .name.toLowerCase()
    .slice(0, 40)
    .match(/[a-z0-9]+/g) ?? ["work"];
  return [...words, digest(JSON.stringify([spec, base]), 6)].join("-");
}

export class Archive {
  readonly ref: string;
  /** The remote's commit as it was last seen, and the last one written here, which may not have arrived. */
  #seen: string | undefined;
  #written: string | undefined;
  readonly #kept = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly remote: Remote,
    private readonly spec: string,
    private readonly base: string,
  ) {
    this.ref = `refs/ralphinho/state/${workName(spec, base)}`;
  }

  /** Takes over what other runners have done. */
  async restore(): Promise<void> {
    const { repository, store, invocation } = this.project;
    this.#seen = this.#written = await this.remote.fetch(this.ref);
    if (!this.#seen) return;
    // What has landed is told from the base branch's history.
    await this.remote.deepen([branchRef(this.base), this.ref]);
    const restored: RunState[] = [];
    for (const [name, { id }] of await repository.objects.readTree(await repository.objects.treeOf(this.#seen))) {
      const run = JOURNAL.exec(name)?.[1];
      const state = run && this.#restoreJournal(run, await repository.objects.read(id));
      if (state) restored.push(state);
    }
    const latest = restored.sort((a, b) => a.updatedAt - b.updatedAt).at(-1);
    if (!latest) return;
    invocation.say(`Fetched run ${latest.run} from origin.`);
    await this.#restoreBranches(latest);
    const plan = await repository.fileAt(this.#seen, PLAN);
    const own = loadPlan(store.planFile)?.spec;
    // A plan for a text that no run has seen is the user's own.
    const isOutdated = own?.path === this.spec && own.hash !== latest.plan?.spec.hash && this.#wasRun(own.hash);
    if (plan && (!own || isOutdated)) writeAtomically(store.planFile, plan);
  }

  /** Stops the run if another runner has saved since this one did. */
  async save(state: RunState): Promise<void> {
    const { repository, store, secrets } = this.project;
    const { objects } = repository;
    // Read together, so that every commit that the journal names is kept with it.
    const journal = readIfPresent(store.createRun(state.run).journal);
    // The user has cleaned it away. It is put back in a moment, and goes with the next save.
    if (!journal) return;
    const files = new Map([[`${state.run}.jsonl`, journal]]);
    const named = [...state.units.values(), ...state.shelved.values()].flatMap(checkpointsOf);
    const plan = readIfPresent(store.planFile)?.toString();
    if (plan?.includes(`"${state.plan?.spec.hash}"`)) files.set(PLAN, Buffer.from(secrets.mask(plan)));

    const tree = new Map(await objects.readTree(this.#written && (await objects.treeOf(this.#written))));
    for (const [name, bytes] of files) tree.set(name, { mode: MODE.file, id: await objects.write("blob", bytes) });
    const parents = this.#written ? [this.#written] : [];
    for (const commit of named) {
      if (!this.#kept.has(commit) && (await objects.resolve(`${commit}^{commit}`))) parents.push(commit);
      this.#kept.add(commit);
    }
    const commit = await repository.commit({
      tree: await objects.writeTree(tree),
      parents,
      message: `Run ${state.run}`,
    });
    this.#written = commit;
    if (!(await this.remote.push(this.ref, commit, this.#seen))) {
      const suggestion = "Let that one finish. The same command here would take the run back.";
      throw new Stop("remote", `Another runner has taken over ${this.spec}.`, suggestion);
    }
    this.#seen = commit;
  }

  #restoreJournal(id: string, theirs: Buffer): RunState | undefined {
    const run = this.project.store.createRun(id);
    const ours = readIfPresent(run.journal) ?? Buffer.alloc(0);
    if (startsWith(ours, theirs)) return undefined;
    if (!startsWith(theirs, ours)) fs.renameSync(run.journal, path.join(run.folder, `superseded-${Date.now()}.jsonl`));
    writeAtomically(run.journal, theirs);
    const state = readState(run);
    // Runs are listed by the time of their last event.
    fs.utimesSync(run.journal, new Date(), new Date(Math.min(Date.now(), state.updatedAt)));
    return state;
  }

  async #restoreBranches({ units }: RunState): Promise<void> {
    const { repository } = this.project;
    for (const unit of units.values()) {
      const head = checkpointsOf(unit).at(-1);
      if (!unit.branch || !head || !(await repository.objects.resolve(head))) continue;
      const own = await repository.objects.resolve(branchRef(unit.branch));
      if (!own || (await isAncestor(repository, own, head)))
        await repository.setRefs({ [branchRef(unit.branch)]: head });
    }
  }

  #wasRun(hash: string): boolean {
    return this.project.store.runsOf(this.spec, this.base).some((run) => readState(run).plan?.spec.hash === hash);
  }
}

const startsWith = (bytes: Buffer, start: Buffer): boolean => bytes.subarray(0, start.length).equals(start);

/** The commits of a unit's work that has not landed. The newest comes last. */
function checkpointsOf({ status, steps, work, saved, openOn }: UnitState): string[] {
  if (status === "landed" || status === "done") return [];
  const heads = Object.values(steps).map(({ head }) => head);
  return (openOn ? [work?.head, ...heads, saved] : [...heads, work?.head]).filter((commit) => commit !== undefined);
}
