import { createHash } from "node:crypto";

export function digest(content: string | Uint8Array, length: number = 16): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}

/** A name for any id that is safe as a path segment and in a ref, and distinct even where letter case is not. */
export function slug(id: string): string {
  const safe = id
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, "-")
    .slice(0, 48)
    .replace(/^-|-$/g, "");
  return safe === id ? id : `${safe || "unit"}.${digest(id, 8)}`;
}
