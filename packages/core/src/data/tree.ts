/** JSON or YAML as a tree that remembers where each value stands in the text. */
export type DataNode = DataObject | DataArray | DataScalar;

interface Span {
  start: number;
  end: number;
  /** Joined to another value by a YAML alias, so that an edit would change both. */
  shared?: boolean;
}

export interface DataObject extends Span {
  kind: "object";
  entries: DataEntry[];
  /** Laid out by indentation instead of braces. */
  block: boolean;
}

export interface DataEntry {
  key: string;
  keyStart: number;
  value: DataNode;
  /** Merged in with YAML's `<<`: it is written elsewhere. */
  inherited?: boolean;
}

export interface DataArray extends Span {
  kind: "array";
  items: DataNode[];
}

export interface DataScalar extends Span {
  kind: "scalar";
  value: string | number | boolean | null;
  /** The value as text, with numbers as they were typed: an id of 1.10 is not 1.1. */
  text: string;
}

export const MAX_NESTING = 100;

/** What is left of a key or a word when letter case and separators do not count. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_-]+/g, "");
}

export function plainValue(node: DataNode): unknown {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "array") return node.items.map(plainValue);
  return Object.fromEntries(node.entries.map(({ key, value }) => [key, plainValue(value)]));
}
