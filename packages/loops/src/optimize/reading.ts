// Reads the numbers out of a metric command's output, a line at a time.
import { messageOf, printable, RalphinhoError, someOf } from "@ralphinho/core";

interface Quantity {
  value: number;
  suffix: string;
}

export interface Reading extends Quantity {
  name: string;
  secondary: Record<string, number>;
}

/** `1,5` is not read at all, since it would be misread as 1. */
const NUMBER = String.raw`([-+]?(?:\d{1,3}(?:,\d{3})+|\d+|(?=\.\d))(?:\.\d+)?(?:e[-+]?\d+)?)(?![,.]?\d)`;
const SUFFIX = String.raw`([\p{L}%][\p{L}/]*)?`;
const DECLARED = new RegExp(
  String.raw`(?<=\s)([^\s=]+) ?= ?${NUMBER}(?: ?${SUFFIX})(?=[,;]?(?:\s+(?![\s=])|\s*$))`,
  "giu",
);
const LABELLED = new RegExp(String.raw`^([\p{L}_][^:]{0,59}):\s*${NUMBER} ?${SUFFIX}$`, "iu");
const BARE = new RegExp(`^${NUMBER} ?${SUFFIX}$`, "iu");
const IN_SECONDS = new Map(Object.entries({ ns: 1e-9, us: 1e-6, µs: 1e-6, μs: 1e-6, ms: 1e-3, s: 1, min: 60 }));
const LONGEST_LINE = 4000;
const MOST_NAMES = 20;
const UNNAMED = "metric";

export function compilePattern(pattern: string): RegExp {
  const refusal = (cause: string): RalphinhoError =>
    new RalphinhoError(
      "usage",
      `The pattern ${cause}.`,
      String.raw`Put the number in a group, such as 'took (\S+) ms'.`,
    );
  let groups: number;
  try {
    groups = (new RegExp(`${new RegExp(pattern).source}|`).exec("")?.length ?? 1) - 1;
  } catch (error) {
    throw refusal(`cannot be read: ${messageOf(error)}`);
  }
  if (groups === 0) throw refusal("has no group");
  return new RegExp(pattern);
}

/** Where a name is printed more than once, its last value counts. */
export class MetricReader {
  readonly #declared = new Map<string, Quantity>();
  readonly #labelled = new Map<string, Quantity>();
  readonly #unfinished = { stdout: "", stderr: "" };
  readonly #pattern: RegExp | undefined;
  #matched: Quantity | undefined;
  /** Of the last line of stdout. */
  #bare: Quantity | undefined;

  /** Once the baseline has settled the metric's name and suffix, every later reading is held to them. */
  constructor(
    private readonly wanted: { name?: string | undefined; suffix?: string | undefined; pattern?: string | undefined },
  ) {
    this.#pattern = wanted.pattern === undefined ? undefined : compilePattern(wanted.pattern);
  }

  write(text: string, stream: "stdout" | "stderr"): void {
    const lines = (this.#unfinished[stream] + text).split(/[\r\n]/);
    this.#unfinished[stream] = lines.pop()?.slice(0, LONGEST_LINE + 1) ?? "";
    for (const line of lines) if (line.length <= LONGEST_LINE) this.#take(printable(line).trim(), stream);
  }

  /** The reading, or what keeps the output from being one. */
  end(): Reading | string {
    for (const stream of ["stdout", "stderr"] as const) this.write("\n", stream);
    const named = this.#declared.size > 0 ? this.#declared : this.#labelled;
    const names = [...named.keys()];
    if (!this.wanted.name && !this.#pattern && named === this.#labelled && names.length > 1) {
      return `it printed several metrics, so --name must pick one of ${someOf(names, 12)}`;
    }
    const name = this.wanted.name ?? (this.#pattern ? undefined : names[0]) ?? UNNAMED;
    const unnamed = name === UNNAMED ? this.#bare : undefined;
    const found = this.#pattern ? this.#matched : (this.#declared.get(name) ?? this.#labelled.get(name) ?? unnamed);
    if (!found && this.#pattern) return "no line of its output matches the pattern with a number";
    if (!found) return `it printed no ${name}${names.length > 0 ? `, only ${someOf(names, 12)}` : ""}`;
    const { suffix = found.suffix } = this.wanted;
    const scale =
      suffix === found.suffix ? 1 : (IN_SECONDS.get(found.suffix) ?? Number.NaN) / (IN_SECONDS.get(suffix) ?? 0);
    if (!Number.isFinite(scale)) return `it gave ${name} in "${found.suffix}", and the baseline is in "${suffix}"`;
    const secondary = [...named].flatMap(([other, { value }]) => (other === name ? [] : [[other, value] as const]));
    return { name, value: found.value * scale, suffix, secondary: Object.fromEntries(secondary) };
  }

  #take(line: string, stream: "stdout" | "stderr"): void {
    if (line === "") return;
    const captured = this.#pattern?.exec(line)?.[1];
    this.#matched = (captured === undefined ? undefined : bareIn(captured.trim())) ?? this.#matched;
    if (stream === "stdout") this.#bare = bareIn(line);
    const isDeclared = /^METRIC\s/.test(line);
    const into = isDeclared ? this.#declared : this.#labelled;
    for (const match of isDeclared ? line.matchAll(DECLARED) : [LABELLED.exec(line)]) {
      const [name, quantity] = [match?.[1]?.trim() ?? "", quantityOf(match?.[2], match?.[3])];
      if (quantity && (into.size < MOST_NAMES || into.has(name) || name === this.wanted.name)) into.set(name, quantity);
    }
  }
}

function bareIn(text: string): Quantity | undefined {
  const [, digits, suffix] = BARE.exec(text) ?? [];
  return quantityOf(digits, suffix);
}

function quantityOf(digits: string | undefined, suffix: string = ""): Quantity | undefined {
  const value = Number(digits?.replaceAll(",", ""));
  return Number.isFinite(value) ? { value, suffix } : undefined;
}
