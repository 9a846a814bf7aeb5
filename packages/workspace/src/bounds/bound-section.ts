/** What a `## BOUND` section of AGENTS.md or CLAUDE.md declares. */
export interface BoundSection {
  protect: string[];
  rules: string[];
}

const PART =
  /^(?:#+\s*|[-*]\s+|[^\w\s]+\s*)*(DANGER ZONES?|NEVER DO|IRON LAWS?)\b[^\w:]*(?:\(.*?\)\W*)?(?::\W*?(?:\s(.*))?)?$/i;
const BULLET = /^\s*(?:[-*+]|\d+[.)])\s+(?:\[.\]\s+)?/;

/** The lines under a BOUND heading, up to the next heading of its rank. */
function sectionLines(markdown: string): string[] {
  const lines = markdown.replace(/<!--.*?-->/gs, "").split(/\r\n?|\n/);
  const start = lines.findIndex((line) => /^\uFEFF?#{1,3}\s+\W*BOUNDS?\b/i.test(line));
  if (start < 0) return [];
  const rank = (line: string | undefined): number =>
    /#+(?=\s)/.exec(line?.match(/^\uFEFF?#+\s/)?.[0] ?? "")?.[0].length ?? 7;
  const rest = lines.slice(start + 1);
  const end = rest.findIndex((line) => rank(line) <= rank(lines[start]) && !PART.test(line));
  return end < 0 ? rest : rest.slice(0, end);
}

/** The paths that a DANGER ZONES line opens with. What follows a dash, colon or bracket is the reason. */
function pathsIn(line: string): string[] {
  const [subject = ""] = line.split(/\s[-–—#(]|:\s|(?<=`):/);
  const quoted = (text: string): string[] => [...text.matchAll(/`([^`]+)`/g)].map((match) => match[1] ?? "");
  if (subject.includes("`")) return quoted(subject);
  const words = subject
    .replace(/^\*\*([^*/].*[^*/])\*\*$/, "$1")
    .split(/[\s,|]+/)
    .filter(Boolean);
  const paths = words.filter((word) => /[/*]|\.\w/.test(word));
  if (paths.length > 0) return paths;
  return line.includes("`") ? quoted(line) : words.length === 1 ? words : [];
}

export function parseBoundSection(markdown: string): BoundSection {
  const bound: BoundSection = { protect: [], rules: [] };
  let part = "";
  for (const line of sectionLines(markdown)) {
    const heading = PART.exec(line.trim());
    if (heading) part = heading[1]?.toUpperCase() ?? "";
    else if (/^#+\s/.test(line)) part = "";
    const text = (heading ? (heading[2] ?? "") : line.replace(BULLET, "")).trim();
    if (!part || !/[\w*]/.test(text) || text.startsWith("```")) continue;
    if (part.startsWith("DANGER")) bound.protect.push(...pathsIn(text));
    else
      bound.rules.push(part === "NEVER DO" && !/^\W*(never|do not|don't|no)\b/i.test(text) ? `Never: ${text}` : text);
  }
  return bound;
}
