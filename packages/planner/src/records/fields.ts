import { type DataEntry, type DataNode, type DataObject, fold } from "@ralphinho/core";
import { bullet } from "../prose.ts";
import { KEYS, type Role } from "./spellings.ts";

const SPELLINGS = new Map(
  Object.entries(KEYS).flatMap(([role, keys]) => keys.map((key, rank) => [key, { role, rank }] as const)),
);

/** An object's entries, looked up by what they mean instead of how they are spelled. */
export class Fields {
  readonly #byRole = new Map<string | undefined, DataEntry[]>();

  constructor(readonly node: DataObject) {
    const spelled = node.entries.map((entry) => ({ entry, spelling: SPELLINGS.get(fold(entry.key)) }));
    for (const { entry, spelling } of spelled.sort((a, b) => (a.spelling?.rank ?? 0) - (b.spelling?.rank ?? 0))) {
      if (!this.#byRole.get(spelling?.role)?.push(entry)) this.#byRole.set(spelling?.role, [entry]);
    }
  }

  all(role: Role): readonly DataEntry[] {
    return this.#byRole.get(role) ?? [];
  }

  /** Those that hold one value, which may be empty. */
  scalars(role: Role): DataEntry[] {
    return this.all(role).filter(({ value }) => value.kind === "scalar");
  }

  /** The first that holds a text or a number. */
  first(role: Role): DataEntry | undefined {
    return this.scalars(role).find(({ value }) => textOf(value) !== "");
  }

  text(role: Role): string | undefined {
    const entry = this.first(role);
    return entry && textOf(entry.value);
  }

  /** The entries that say nothing of progress, which changes as items land. */
  lasting(): DataEntry[] {
    const progress = (["flag", "status", "skip", "skipReason"] as const).flatMap((role) => this.scalars(role));
    return this.node.entries.filter((entry) => !progress.includes(entry));
  }
}

/** A list's members. One value stands for a list of one. */
export function membersOf(node: DataNode): DataNode[] {
  return node.kind === "array" ? node.items : [node];
}

export function objectsOf(nodes: readonly DataNode[]): Fields[] {
  return nodes.flatMap((node) => (node.kind === "object" ? [new Fields(node)] : []));
}

/** Any value as indented text, the same whether it was JSON or YAML. */
export function textOf(node: DataNode): string {
  if (node.kind === "scalar") return node.text.replace(/\r\n?/g, "\n").trim();
  return node.kind === "object" ? outline(node.entries) : node.items.map(textOf).filter(Boolean).map(bullet).join("\n");
}

export function outline(entries: readonly DataEntry[]): string {
  return entries
    .flatMap(({ key, value }) => {
      const text = textOf(value);
      if (text === "") return [];
      return value.kind === "scalar" && !text.includes("\n")
        ? `${key}: ${text}`
        : `${key}:\n${text.replace(/^(?=.)/gm, "  ")}`;
    })
    .join("\n");
}
