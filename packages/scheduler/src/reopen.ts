import type { Plan, RunEvent, Unit } from "@ralphinho/core";
import { isFinished, type RunState } from "./state/state.ts";

const demandsOf = ({ name, description, acceptance, verify, context }: Unit): string =>
  JSON.stringify([name, description, acceptance, verify, context]);

/**
 * What the user's edits since the last start mean for units that the run knows. One that was unticked, or changed
 * before it landed, starts afresh. `showsTicks` is whether the spec, as it was read, is where this run's ticks go.
 */
export function reopenings(state: RunState, plan: Plan, showsTicks: boolean): RunEvent[] {
  return plan.units.flatMap((unit): RunEvent[] => {
    const known = state.units.get(unit.id) ?? state.shelved.get(unit.id);
    if (!known || unit.done) return [];
    const isReopened = isFinished(known.status)
      ? showsTicks || known.unit.done
      : known.attempts > 0 && demandsOf(known.unit) !== demandsOf(unit);
    return isReopened ? [{ type: "unit-reopened", unit: unit.id, fresh: true }] : [];
  });
}
