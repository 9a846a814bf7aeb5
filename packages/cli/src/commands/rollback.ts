import { EXIT, oneLine, RalphinhoError, someOf, type Unit, type Work } from "@ralphinho/core";
import { RUN_TRAILER, TRAILERS } from "@ralphinho/merge-queue";
import { knownUnits, type RunState } from "@ralphinho/scheduler/state";
import { type RunFiles, readState } from "@ralphinho/scheduler/store";
import { entryAt, isAncestor, ownCommits, withEntry } from "@ralphinho/workspace";
import { Assignment } from "../engine/assignment.ts";
import { openLander } from "../engine/build.ts";
import { noChecks } from "../engine/conventions.ts";
import { holding } from "../engine/hold.ts";
import { type Project, withProject } from "../engine/project.ts";
import { catchUp, conduct, openBase } from "../engine/session.ts";
import { papersOf } from "../engine/spec-file.ts";
import { requireUnit } from "../engine/units.ts";
import type { Invocation } from "../invocation.ts";
import { describe } from "../view/feedback.ts";
import { showOutcome } from "../view/outcome.ts";

export function rollback(invocation: Invocation, _: object, id: string): Promise<number> {
  return withProject(invocation, {}, (project) =>
    holding(project, async (held) => {
      const { run, state, unit } = findLanded(project, id);
      const base = await openBase(project, state);
      await catchUp(held, run, base);
      const landedAs = await commitOf(project, state, id, base.tip);
      const undoing = await reverseOf(project, landedAs, state.plan?.spec.kind === "list" ? state.spec : undefined);
      const { keeper } = await Assignment.open(project, base, await papersOf(project, state));
      let exitCode: number = EXIT.ok;
      const ended = await conduct(
        held,
        { spec: state.spec, base, run, specChecks: state.plan?.checks },
        async (session) => {
          const workshop = await session.workshop();
          if (workshop.commands.checks.length === 0 && !unit.verify?.length) throw noChecks();
          // The unit to revert may be just what makes the base fail.
          const lander = await openLander(session, workshop, { keeper, allowRedBase: true });
          const landing = await lander.revert(unit, undoing, landedAs);
          if (landing.kind === "landed") {
            session.journal.record({ type: "unit-reopened", unit: id, fresh: true, revert: landing.commit });
            const text = `Reverted ${oneLine(id)} in ${landing.commit?.slice(0, 7)}. It is open again: \`ralphinho ${state.loop ? "retry" : "run"}\` builds it anew.`;
            return invocation.show({ unit: id, reverted: true, commit: landing.commit, reason: null }, () => text);
          }
          exitCode = EXIT.failed;
          const text = `${oneLine(id)} stays, since its revert cannot land: ${describe(landing.feedback)}`;
          invocation.show({ unit: id, reverted: false, commit: null, reason: landing.feedback.summary }, () => text);
        },
      );
      return ended.ended?.stop ? showOutcome(invocation, ended) : exitCode;
    }),
  );
}

/** The run that landed a unit. A task list's units may have landed over several runs. */
function findLanded({ store }: Project, id: string): { run: RunFiles; state: RunState; unit: Unit } {
  const latest = readState(store.requireRun());
  const landed = store.runs().flatMap((run) => {
    const state = readState(run);
    const units = knownUnits(state);
    return units.filter(({ status }) => status === "landed").map(({ unit }) => ({ run, state, unit }));
  });
  const found = landed.find(({ unit }) => unit.id === id);
  if (!found) {
    const message = `${id} is ${requireUnit(latest.units, id).status}, and only a landed unit can be rolled back.`;
    throw new RalphinhoError("usage", message, "See `ralphinho status`.");
  }
  const kin = landed.filter(
    ({ state }) => state === found.state || (state.spec === found.state.spec && state.plan?.spec.kind === "list"),
  );
  const above = dependentsOf(id, [
    ...kin.map(({ unit }) => unit),
    ...[...found.state.units.values()].map(({ unit }) => unit),
  ]);
  const dependents = kin.map(({ unit }) => unit.id).filter((each) => above.has(each));
  if (dependents.length === 0) return found;
  throw new RalphinhoError(
    "usage",
    `Landed units depend on ${id}: ${someOf(dependents, 12)}.`,
    "Roll those back first.",
  );
}

/** Also those that depend on it through a unit that was skipped. */
function dependentsOf(id: string, units: readonly Unit[]): Set<string> {
  const reached = new Set([id]);
  for (const each of reached) for (const unit of units) if (unit.deps.includes(each)) reached.add(unit.id);
  reached.delete(id);
  return reached;
}

/** Found by its trailers, since a rebase may have given it another id. */
async function commitOf({ repository }: Project, state: RunState, id: string, tip: string): Promise<string> {
  const found = (await ownCommits(repository, state.commit, tip)).find(
    ({ trailers }) => trailers[RUN_TRAILER] === state.run && trailers[TRAILERS.landed] === oneLine(id),
  );
  // A person who merges a unit's pull request may leave the trailers out, or squash several units into one commit.
  const known = (state.units.get(id) ?? state.shelved.get(id))?.commit;
  const commit = found?.commit ?? (known && (await isAncestor(repository, known, tip)) ? known : undefined);
  const message = commit && (await repository.objects.read(commit)).toString();
  if (commit && new Set(message?.match(new RegExp(`^${TRAILERS.landed}: .*`, "gm"))).size <= 1) return commit;
  throw new RalphinhoError(
    "repository",
    `The commit of ${id} is no longer on ${state.base}${commit ? ", but as part of another" : ""}.`,
    "Undo its change with git.",
  );
}

/** Leaves the task list as it is, where other ticks may stand close by: the queue opens the item again itself. */
async function reverseOf({ repository }: Project, commit: string, list: string | undefined): Promise<Work> {
  const { objects } = repository;
  const before = await objects.treeOf(`${commit}^`);
  const entry = list === undefined ? undefined : await entryAt(objects, await objects.treeOf(commit), list);
  const tree = list !== undefined && entry ? await withEntry(objects, before, list, entry) : before;
  const head = await repository.commit({ tree, parents: [commit], message: "Revert" });
  return { base: commit, head, files: (await repository.changes(commit, head)).map(({ path }) => path) };
}
