// What the timeline draws.
import { formatDuration } from "@ralphinho/core/duration";
import type { Chronicle } from "../chronicle/chronicle.ts";
import { describeCheck, QUEUE } from "../chronicle/queries.ts";
import type { CheckRecord, Outcome, Span, StageRecord, UnitRecord } from "../chronicle/records.ts";
import { toneOf } from "./bits.tsx";

export interface Bar extends Span {
  tone: string;
  label: string;
  outcome?: Outcome;
}

/** Bars that overlap share their row's height. */
export type Stacked = Bar & { lane: number; lanes: number };

export function stacked(bars: readonly Bar[]): Stacked[] {
  const placed: Stacked[] = [];
  let [group, ends]: [Stacked[], number[]] = [[], []];
  for (const bar of bars.toSorted((a, b) => a.from - b.from)) {
    if (ends.every((end) => end <= bar.from)) [group, ends] = [[], []];
    const free = ends.findIndex((end) => end <= bar.from);
    const entry = { ...bar, lane: free < 0 ? ends.length : free, lanes: ends.length };
    ends[entry.lane] = bar.to ?? Number.POSITIVE_INFINITY;
    group.push(entry);
    placed.push(entry);
    if (free < 0) for (const each of group) each.lanes = ends.length;
  }
  return placed;
}

export function titleOf({ label, from, to }: Bar): string {
  return to === undefined ? label : `${label} · ${formatDuration(to - from)}`;
}

const stageBar = (stage: StageRecord): Bar => ({
  ...stage,
  tone: toneOf(stage.name),
  label: `${stage.name}: ${stage.outcome}`,
});

const checkBar = (check: CheckRecord): Bar => ({
  ...check,
  tone: "test",
  label: `${describeCheck(check)}${check.units.length > 0 ? ` (${check.units.join(", ")})` : ""}`,
});

export function barsOf({ attempts }: UnitRecord): Bar[] {
  return attempts.flatMap(({ stages, queued, setback }): Bar[] => {
    const ending = setback ? { outcome: "failed" as const, label: `evicted: ${setback.summary}` } : { label: QUEUE };
    return [...stages.map(stageBar), ...(queued ? [{ ...queued, ...ending, tone: "queue" }] : [])];
  });
}

/** The rows that belong to no one unit. */
export function runRowsOf({ stages, checks, waits }: Chronicle): { name: string; bars: Bar[] }[] {
  const checksFor = (purpose: string): Bar[] =>
    [...checks.values()].filter((check) => check.purpose === purpose).map(checkBar);
  const rows = [
    { name: "base and plan", bars: [...checksFor("base"), ...stages.map(stageBar)] },
    { name: "queue checks", bars: checksFor("queue") },
    { name: "provider waits", bars: waits.map((wait) => ({ ...wait, tone: "wait", label: wait.reason })) },
  ];
  return rows.filter(({ bars }) => bars.length > 0);
}

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const STEPS = [100, 200, 500, ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((n) => n * unit))];
const MOST_TICKS = 7;

/** Round times from 0 up to `end`. */
export function ticksOf(end: number): { at: number; label: string }[] {
  const step = STEPS.find((each) => end / each <= MOST_TICKS) ?? Math.ceil(end / MOST_TICKS / HOUR) * HOUR;
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => ({
    at: index * step,
    label: formatDuration(index * step).replace(/\.0(?=s)|(?<=[mh])00[sm]$/, ""),
  }));
}
