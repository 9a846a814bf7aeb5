import { formatDuration } from "@ralphinho/core/duration";
import type { Standing } from "@ralphinho/scheduler/state";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { QUEUE } from "../chronicle/queries.ts";
import { lengthOf, spanOf, type UnitRecord } from "../chronicle/records.ts";
import { type Bar, barsOf, runRowsOf, stacked, ticksOf, titleOf } from "./bars.ts";
import { Card, costOf, Glyph } from "./bits.tsx";
import { linkTo, moveFocus } from "./navigation.ts";
import type { Scene } from "./scene.ts";

const KEY = { study: "research, plan", write: "implement", test: "checks", review: "review", fix: "fix", queue: QUEUE };

/** A row for each unit, in the order in which they began. CSS places the bars, so time passing redraws no row. */
export function Timeline({ scene, open }: { scene: Scene; open: string | undefined }): VNode {
  const { chronicle, standings, now } = scene;
  const [filter, setFilter] = useState("");
  const wanted = filter.trim().toLowerCase();
  const startOf = ({ unit }: Standing): number => chronicle.unit(unit.id).attempts[0]?.from ?? Number.MAX_SAFE_INTEGER;
  const shown = [...standings.values()]
    .filter(({ unit, status }) => `${unit.id} ${unit.name} ${status}`.toLowerCase().includes(wanted))
    .sort((a, b) => startOf(a) - startOf(b));
  const tabStop = (shown.find(({ unit }) => unit.id === open) ?? shown[0])?.unit.id;
  const end = Math.max(now, 1);
  const search = (
    <input
      type="search"
      placeholder="Filter by id, name or status"
      aria-label="Filter units"
      value={filter}
      onInput={({ currentTarget }) => setFilter(currentTarget.value)}
    />
  );
  return (
    <Card title="Timeline" tools={search}>
      <nav class="timeline" aria-label="Units by time" style={{ "--end": end }} onKeyDown={moveFocus}>
        <div class="run-rows">
          <div class="row axis" aria-hidden="true">
            <span />
            <span class="track">
              {ticksOf(end).map(({ at, label }) => (
                <span key={at} style={{ "--from": at }}>
                  {label}
                </span>
              ))}
            </span>
            <span>time</span>
            <span>cost</span>
          </div>
          {runRowsOf(chronicle).map(({ name, bars }) => (
            <div class="row" key={name}>
              <span class="muted">{name}</span>
              <Track bars={bars} />
            </div>
          ))}
        </div>
        {shown.map((standing) => {
          const { id } = standing.unit;
          const record = chronicle.unit(id);
          return <UnitRow key={id} {...{ standing, record, now }} isOpen={id === open} isTabStop={id === tabStop} />;
        })}
        {shown.length === 0 && wanted && <p class="more">No unit matches.</p>}
      </nav>
      <ul class="legend" aria-label="Colours of the timeline">
        {Object.entries(KEY).map(([tone, name]) => (
          <li key={tone}>
            <i class={`swatch ${tone}`} />
            {name}
          </li>
        ))}
        <li>
          <i class="swatch queue is-failed" />
          failed, rejected or evicted
        </li>
      </ul>
    </Card>
  );
}

interface UnitRowProps {
  standing: Standing;
  record: UnitRecord;
  now: number;
  isOpen: boolean;
  isTabStop: boolean;
}

function UnitRow({ standing: { unit, status, spend }, record, now, isOpen, isTabStop }: UnitRowProps): VNode {
  const span = spanOf(record);
  const time = span ? formatDuration(lengthOf(span, now)) : "";
  return useMemo(
    () => (
      <a class="row" href={linkTo(unit.id)} aria-current={isOpen} tabIndex={isTabStop ? 0 : -1}>
        <span title={`${unit.id}: ${unit.name}`}>
          <Glyph status={status} />
          <bdi>{unit.id}</bdi>
        </span>
        <Track bars={barsOf(record)} />
        <span>{time}</span>
        <span>{spend.unpriced ? "?" : costOf(spend)}</span>
      </a>
    ),
    [unit, status, record.version, time, isOpen, isTabStop],
  );
}

function Track({ bars }: { bars: readonly Bar[] }): VNode {
  return (
    <span class="track" aria-hidden="true">
      {stacked(bars).map((bar, index) => (
        <i
          key={index}
          class={`${bar.tone} is-${bar.outcome ?? "passed"}`}
          title={titleOf(bar)}
          style={{ "--from": bar.from, "--to": bar.to ?? "var(--end)", "--lane": bar.lane, "--lanes": bar.lanes }}
        />
      ))}
    </span>
  );
}
