import { stripVTControlCharacters } from "node:util";

const TELLING = /\b(error|fail(ed|ure|ing|s)?|not ok|panic(ked)?|exception|assert\w*|traceback|fatal)\b|Error\b|[✗✖×]/i;
const LONGEST_LINE = 500;
const LINES_AFTER_TELLING = 4;

/**
 * The telling parts of a stream of any size, in bounded memory: its start, its end,
 * and from the middle the first lines that speak of failure. Short output is kept whole.
 */
export class Excerpt {
  readonly #room: { head: number; middle: number; tail: number };
  #kept = "";
  #tail = "";
  #omitted = 0;
  #linesWanted = 0;

  constructor(readonly limit: number = 8000) {
    this.#room = { head: Math.floor(limit * 0.15), middle: Math.floor(limit * 0.4), tail: Math.floor(limit * 0.45) };
  }

  write(chunk: string): void {
    this.#tail += chunk;
    if (this.#tail.length > this.limit) this.#trimTail();
  }

  toString(): string {
    return stripVTControlCharacters(this.#kept + this.#gap() + this.#tail).trim();
  }

  #trimTail(): void {
    const earliest = this.#tail.length - this.#room.tail;
    const lineEnd = this.#tail.indexOf("\n", earliest);
    const cut = lineEnd >= 0 && lineEnd - earliest < LONGEST_LINE ? lineEnd + 1 : earliest;
    const leaving = this.#tail.slice(0, cut);
    this.#tail = this.#tail.slice(cut);
    const headIsFull = this.#kept.length >= this.#room.head;
    const nothingToKeep = this.#isFull() || (headIsFull && this.#linesWanted === 0 && !TELLING.test(leaving));
    if (nothingToKeep) this.#omitted += leaving.length;
    else for (const line of leaving.split(/(?<=\n)/)) this.#consider(line);
  }

  #consider(line: string): void {
    if (TELLING.test(line)) this.#linesWanted = 1 + LINES_AFTER_TELLING;
    const wanted = this.#linesWanted > 0 || this.#kept.length < this.#room.head;
    this.#linesWanted = Math.max(0, this.#linesWanted - 1);
    if (!wanted || this.#isFull()) {
      this.#omitted += line.length;
      return;
    }
    this.#kept += this.#gap() + line.slice(0, LONGEST_LINE);
    this.#omitted = Math.max(0, line.length - LONGEST_LINE);
  }

  #isFull(): boolean {
    return this.#kept.length >= this.#room.head + this.#room.middle;
  }

  #gap(): string {
    if (this.#omitted === 0) return "";
    return `${this.#kept.endsWith("\n") ? "" : "\n"}[… ${this.#omitted} characters left out …]\n`;
  }
}

export function excerpt(text: string, limit?: number): string {
  const cut = new Excerpt(limit);
  cut.write(text);
  return cut.toString();
}
