import { oneLine, shellQuote } from "@ralphinho/core";

/** A unit's id as the end of a command that the user can paste. It must not be taken for a flag. */
export const operand = (id: string): string => `${id.startsWith("-") ? "-- " : ""}${shellQuote(oneLine(id))}`;
