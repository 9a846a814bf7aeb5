// Replaces the deprecated Buffer constructor, which allocates when given a number and copies when given anything else.
import { readFileSync, writeFileSync } from "node:fs";

// Comments and strings are matched too, so that what they hold is passed over.
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1|\bnew\s+Buffer\s*\(/g;
const SIZE = /^\s*(\d[\d\s*+_]*|[\w.]+\.length)\s*\)/;
const CONTENT = /^\s*["'`[]|^\s*[\w.]+\s*,/;

const file = process.env.RALPHINHO_FILES;
const source = readFileSync(file, "utf8");
const doubts = [];

const migrated = source.replace(TOKEN, (token, _quote, at) => {
  if (!token.startsWith("new")) return token;
  const rest = source.slice(at + token.length);
  if (SIZE.test(rest)) return "Buffer.alloc(";
  if (CONTENT.test(rest)) return "Buffer.from(";
  doubts.push(`line ${source.slice(0, at).split("\n").length}: the argument may be a size or content`);
  return token;
});

if (doubts.length > 0) console.log(JSON.stringify({ skipped: doubts.join("; ") }));
else writeFileSync(file, migrated);
