const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const PART = /(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)\s*/g;

/** Milliseconds in text such as `90s` or `1h30m`. A bare number is refused: its unit would be a guess. */
export function parseDuration(text: string): number | undefined {
  let total = 0;
  const rest = text.trim().replace(PART, (_, amount: string, unit: string) => {
    total += Number(amount) * (UNIT_MS[unit] ?? 0);
    return "";
  });
  return rest === "" && total > 0 ? total : undefined;
}

export function formatDuration(ms: number): string {
  if (ms < 9950) return `${(ms / 1000).toFixed(1)}s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${seconds}s`;
  const minutes = Math.floor(seconds / 60);
  const pad = (part: number): string => String(part % 60).padStart(2, "0");
  return minutes < 60 ? `${minutes}m${pad(seconds)}s` : `${Math.floor(minutes / 60)}h${pad(minutes)}m`;
}

/** The longest delay that a timer takes; past it, Node fires at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;
