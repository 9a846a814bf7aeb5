import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { plural, writeAtomically } from "@ralphinho/core";
import * as z from "zod";
import { resolveInside } from "./paths.ts";
import { defineTool, LONGEST_RESULT, type Tool, ToolError } from "./tool.ts";

const LARGEST_FILE = 20_000_000;
const LONGEST_LINE = 2000;
const pathSchema = z.string().min(1).describe("Relative to the working directory.");

export const read: Tool = defineTool(
  "read",
  "Reads a text file. Each line is given after its number and a tab. A long file is given in parts.",
  z.object({
    path: pathSchema,
    offset: z.int().min(1).default(1).describe("The first line to read."),
    limit: z.int().min(1).default(2000).describe("The most lines to read."),
  }),
  ({ path: file, offset, limit }, { cwd }) => {
    const lines = readText(resolveInside(cwd, file)).split(/\r?\n/);
    if (lines.at(-1) === "") lines.pop();
    if (offset > lines.length) return `The file has ${plural(lines.length, "line")}.`;
    let shown = "";
    let next = offset;
    for (const line of lines.slice(offset - 1, offset - 1 + limit)) {
      if (shown.length > LONGEST_RESULT - LONGEST_LINE - 100) break;
      shown += `${next++}\t${line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)} [line cut]` : line}\n`;
    }
    return next > lines.length ? shown : `${shown}[${lines.length} lines in all. Go on with offset ${next}.]`;
  },
);

export const write: Tool = defineTool(
  "write",
  "Creates a file, and its folders, or replaces all of it. To change part of a file, use edit.",
  z.object({ path: pathSchema, content: z.string() }),
  ({ path: file, content }, { cwd }) => {
    const target = resolveInside(cwd, file);
    if (fs.existsSync(target)) requireFile(target);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    writeAtomically(target, content);
    return `Wrote ${file}.`;
  },
);

export const edit: Tool = defineTool(
  "edit",
  "Replaces text in a file. old_text must match exactly, whitespace included, and only once unless replace_all is set.",
  z.object({
    path: pathSchema,
    old_text: z.string().min(1),
    new_text: z.string(),
    replace_all: z.boolean().default(false),
  }),
  ({ path: file, old_text, new_text, replace_all }, { cwd }) => {
    const target = resolveInside(cwd, file);
    const text = readText(target, { exactly: true });
    // `read` hides carriage returns, so the model cannot be expected to give them.
    const usesCrlf = text.includes("\r\n") && (!/(?<!\r)\n/.test(text) || !text.includes(old_text));
    const asInFile = (piece: string): string => (usesCrlf ? piece.replace(/\r?\n/g, "\r\n") : piece);
    const around = text.split(asInFile(old_text));
    const matches = around.length - 1;
    if (matches === 0) throw new ToolError(`old_text is not in ${file}. Read the file, and copy the text exactly.`);
    if (matches > 1 && !replace_all) {
      throw new ToolError(`old_text is in ${file} ${matches} times. Give more of its lines, or set replace_all.`);
    }
    writeAtomically(target, around.join(asInFile(new_text)));
    return `Edited ${file} in ${plural(matches, "place")}.`;
  },
);

function readText(file: string, { exactly = false } = {}): string {
  if (requireFile(file).size > LARGEST_FILE) throw new ToolError("The file is too large. Use search.");
  const bytes = fs.readFileSync(file);
  if (bytes.includes(0)) throw new ToolError("The file is binary.");
  if (exactly && !isUtf8(bytes)) throw new ToolError("The file is not UTF-8, and an edit would garble it.");
  return bytes.toString();
}

/** Opening a pipe would block the whole process. */
function requireFile(file: string): fs.Stats {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new ToolError(stats.isDirectory() ? "That is a folder. Use list." : "That is no file.");
  return stats;
}
