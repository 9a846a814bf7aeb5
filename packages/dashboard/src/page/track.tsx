import type { VNode } from "preact";
import { type Bar, type Period, stacked, ticksOf, titleOf } from "./bars.ts";

/** Further along the axis, a label would be cut off. */
const LAST_TICK = 0.92;

/** How far along the period a time lies, from 0 to 1. */
const placeOf = (at: number, { from, to }: Period): number => Math.max(0, Math.min(1, (at - from) / (to - from)));

export function Axis({ period }: { period: Period }): VNode {
  return (
    <div class="row axis" aria-hidden="true">
      <span />
      <span class="track">
        {ticksOf(period)
          .filter(({ at }) => placeOf(at, period) < LAST_TICK)
          .map(({ at, label }) => (
            <span key={at} style={{ "--from": placeOf(at, period) }}>
              {label}
            </span>
          ))}
      </span>
      <span>time</span>
      <span>cost</span>
    </div>
  );
}

export function Track({ bars, period }: { bars: readonly Bar[]; period: Period }): VNode {
  return (
    <span class="track" aria-hidden="true">
      {stacked(bars).map((bar, index) => (
        <i
          key={index}
          class={`${bar.tone} is-${bar.outcome ?? "passed"}`}
          title={titleOf(bar)}
          style={{
            "--from": placeOf(bar.from, period),
            "--to": placeOf(bar.to ?? period.to, period),
            "--lane": bar.lane,
            "--lanes": bar.lanes,
          }}
        />
      ))}
    </span>
  );
}
