// Words from specs and agents must not act on GitHub: they mention nobody, close nothing and skip no workflow.
import { oneLine } from "@ralphinho/core";

const JOINER = "\u2060";
const TRIGGERS = [
  /(?<![a-z\d])@(?=[a-z\d])/gi,
  /#(?=\d)/g,
  /\bGH-(?=\d)/gi,
  /\/(?:issues|pull|discussions)\/(?=\d)/gi,
  /\[(?=(?:skip|no) ci\]|(?:ci|actions) skip\]|skip actions\])/gi,
  /\bskip-(?=checks:)/gi,
];

/** For plain text, such as a title or a commit message. It reads the same: an invisible character breaks each trigger. */
export function defused(text: string): string {
  return TRIGGERS.reduce((result, trigger) => result.replace(trigger, `$&${JOINER}`), text);
}

/** One line of Markdown that shows `text` as it is, in a paragraph, a list, a heading or a table's cell. */
export function markdownText(text: string, width?: number): string {
  return defused(oneLine(text, width))
    .replace(/[\\`*_~[\]<>&|$#!]|^[-+=]|(?<=^\d+)[.)]/g, "\\$&")
    .replace(/:(?=\/\/|[\w+\\-]+:)|\bwww(?=\.)/gi, `$&${JOINER}`);
}
