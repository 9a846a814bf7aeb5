import type { Mark } from "@ralphinho/core";
import type { Item } from "../spec.ts";

/** Text that takes the place of a stretch of the file as it was read. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** An item as a reader finds it: its id may be missing or repeated, and its dependencies are still only names. */
export interface Draft extends Omit<Item, "id" | "deps"> {
  id?: string;
  /** Where it begins in the text. */
  start: number;
  /** Ids or titles of the items that it waits for. */
  needs: string[];
  /** How to write a mark on it. Edits do not overlap. */
  edits(mark: Mark): Edit[];
}

export interface DraftList {
  /** What kind of list it is, such as "a JSON task list". */
  form: string;
  drafts: Draft[];
  tag?: string;
  instructions?: string;
  checks?: Record<string, string>;
  warnings: string[];
}
