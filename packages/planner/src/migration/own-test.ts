import { posix } from "node:path";

const TEST_NAME = /^(?:test_(.+)\.\w+|(.+?)(?:[._-](?:test|spec)|Tests?|Spec)\.\w+)$/;
const TEST_FOLDER = /^(__tests__|tests?|specs?)$/;
/** Folders that a test's path and its subject's need not share. */
const PLUMBING = /^(__tests__|tests?|specs?|unit|src|lib|app|main|source|\.)$/;
const SCRIPT = /^\.[cm]?[jt]sx?$|^\.(vue|svelte)$/;

/** Finds a file's own test: one of its name and language, beside it or at the same place in a tree of tests. */
export function testFinder(files: readonly string[]): (file: string) => string | undefined {
  const tests = new Map<string, string[]>();
  for (const file of files) {
    const subject = subjectOf(file);
    if (subject === undefined) continue;
    const key = keyOf(subject, file);
    if (!tests.get(key)?.push(file)) tests.set(key, [file]);
  }
  return (file) => {
    if (subjectOf(file) !== undefined) return undefined;
    const { dir, name } = posix.parse(file);
    const found = tests.get(keyOf(name, file)) ?? [];
    return found.find((test) => posix.dirname(test) === (dir || ".")) ?? found[0];
  };
}

/** The name of the file that a test is about. Undefined for a file that is no test. */
function subjectOf(file: string): string | undefined {
  const { dir, base, name } = posix.parse(file);
  const [, prefixed, suffixed] = TEST_NAME.exec(base) ?? [];
  return prefixed ?? suffixed ?? (dir.split("/").some((folder) => TEST_FOLDER.test(folder)) ? name : undefined);
}

function keyOf(subject: string, file: string): string {
  const folders = posix
    .dirname(file)
    .split("/")
    .filter((folder) => !PLUMBING.test(folder));
  return [...folders, subject, posix.extname(file).replace(SCRIPT, ".js")].join("/");
}
