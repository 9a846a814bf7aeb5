import { styleText } from "node:util";
import type { Environment, Status } from "@ralphinho/core";

export type Style = "bold" | "dim" | "green" | "yellow" | "red" | "cyan";
export type Paint = (style: Style, text: string) => string;

export const plain: Paint = (_, text) => text;

export function paintFor(stream: NodeJS.WriteStream, env: Environment): Paint {
  if (!stream.isTTY || env.NO_COLOR || env.TERM === "dumb") return plain;
  return (style, text) => styleText(style, text, { stream });
}

export const STATUS_STYLES: Readonly<Record<Status, Style>> = {
  pending: "dim",
  running: "cyan",
  queued: "cyan",
  landed: "green",
  done: "green",
  skipped: "yellow",
  failed: "red",
  blocked: "red",
};
