import { decodeText, digest, parseData, plural, RalphinhoError, TextFault } from "@ralphinho/core";
import { Ledger } from "./ledger.ts";
import { assemble } from "./list/assemble.ts";
import type { DraftList } from "./list/draft.ts";
import { readRecords } from "./records/read.ts";
import type { Spec } from "./spec.ts";

export interface SpecOptions {
  path: string;
  /** Overrides how a Markdown file is read. */
  as?: "rfc" | "checklist" | undefined;
  /** Picks one of a Task Master file's lists. */
  tag?: string | undefined;
}

export function readSpec(bytes: Uint8Array, { path }: SpecOptions): Promise<Spec> {
  return naming(path, async (): Promise<Spec> => {
    const decoded = decodeText(bytes);
    if (/\.json$/i.test(path)) return assemble(await readList(decoded.text), path);
    const text = decoded.text.replace(/\r\n?/g, "\n");
    const sections = (await import("./markdown/read.ts")).sectionsOf(text);
    const reading = `an RFC of ${plural(sections.length, "section")}`;
    return { kind: "rfc", path, hash: digest(text), reading, warnings: [], text, sections };
  });
}

/** Opens a list for write-back. */
export function openLedger(bytes: Uint8Array, { path }: Omit<SpecOptions, "as">): Promise<Ledger> {
  return naming(path, async () => {
    const decoded = decodeText(bytes);
    return Ledger.open(Buffer.from(bytes), decoded, (await readList(decoded.text)).drafts);
  });
}

async function readList(text: string): Promise<DraftList> {
  const { root, syntax } = await parseData(text, "json");
  return readRecords(root, syntax);
}

async function naming<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof TextFault ? new RalphinhoError("spec", error.in(path), error.suggestion) : error;
  }
}
