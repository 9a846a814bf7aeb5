// Signs that a change passes the checks by weakening them. They are shown to reviewers, who judge.
import type { Change } from "@ralphinho/workspace";

const TEST_FILE = /(^|\/)(tests?|specs?|__tests__|e2e)\/|(^|[/._-])(tests?|specs?)[._-][^/]+$|[a-z]Tests?\.\w+$/;
const TEST_CASE = /^\s*(?:(?:it|test)(?:\.\w+)*\s*[("'`]|(?:async )?def test_|func Test|#\[(?:\w+::)?test\b|@Test\b)/;
const SKIP =
  /\b(?:it|test|describe|suite|context)\.(?:skip|only|todo)|\b(?:xit|xtest|xdescribe|fit|fdescribe)\(["'`]|\bskip:\s*true|\b(?:pytest|mark|unittest)\.(?:skip|xfail)|\b(?:t|this|self)\.[sS]kip\w*\(|#\[ignore|@(?:Disabled|Ignore)\b/;
const CHECK_CONFIG =
  /(^|\/)((GNU)?[Mm]akefile|justfile|conftest\.py|pytest\.ini|tox\.ini|setup\.cfg|pyproject\.toml|\.?ruff\.toml|tsconfig[^/]*\.json|biome\.jsonc?|\.(eslint|mocha|npm)[^/]*|\.golangci\.\w+|(jest|vitest|vite|eslint|playwright)\.config\.\w+)$|^\.github\/workflows\/|^\.cargo\//;
const SCRIPT_LINE = /^\s*"(?:pre|post)?(?:test|lint|build|typecheck|check)[\w:-]*"\s*:|"scripts"\s*:/;

interface FileDiff {
  added: string[];
  removed: string[];
}

function splitPatch(patch: string): Map<string, FileDiff> {
  const files = new Map<string, FileDiff>();
  for (const part of patch.split(/^diff --git /m).slice(1)) {
    const path = /^\+\+\+ "?b\/(.*?)"?\t?$/m.exec(part)?.[1];
    const lines = part.slice(part.indexOf("\n@@")).split("\n");
    const marked = (sign: string): string[] => lines.filter((line) => line[0] === sign).map((line) => line.slice(1));
    if (path) files.set(path, { added: marked("+"), removed: marked("-") });
  }
  return files;
}

/** `commands` are the checks: a file that one of them names is part of what it runs. */
export function warningSigns(changes: readonly Change[], patch: string, commands: readonly string[]): string[] {
  const diffs = splitPatch(patch);
  const named = new Set(commands.flatMap((command) => command.split(/[\s;&|'"=]+/)).map((w) => w.replace(/^\.\//, "")));
  return changes.flatMap(({ path, before, after }) => {
    const { added = [], removed = [] } = diffs.get(path) ?? {};
    const gained = (pattern: RegExp): number =>
      added.filter((line) => pattern.test(line)).length - removed.filter((line) => pattern.test(line)).length;
    const editsScripts =
      /(^|\/)package\.json$/.test(path) && before && [...added, ...removed].some((line) => SCRIPT_LINE.test(line));
    const signs = [
      !after && TEST_FILE.test(path) && "deletes or moves the test file",
      gained(TEST_CASE) < 0 && "removes tests from",
      gained(SKIP) > 0 && "skips tests, or runs only some, in",
      (named.has(path) || CHECK_CONFIG.test(path) || editsScripts) && "may change what a check runs, in",
    ];
    return signs.flatMap((sign) => (sign ? `The diff ${sign} ${path}` : []));
  });
}
