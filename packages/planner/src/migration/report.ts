import { stripVTControlCharacters } from "node:util";
import { decodeText, parseJson, plainValue, TextFault } from "@ralphinho/core";
import * as z from "zod";

/** A file that needs work, with one thing that is wrong in it if a tool has said so. */
export interface Finding {
  /** As the tool gave it: absolute, or from where it ran. */
  file: string;
  line?: number | undefined;
  rule?: string | undefined;
  message?: string | undefined;
}

export interface Report {
  /** Such as "ESLint's JSON". */
  form: string;
  findings: Finding[];
}

/** Reads ESLint's JSON, SARIF, a compiler's output or a list of paths, whichever it is. */
export function readReport(bytes: Uint8Array): Report {
  const isNulSeparated = bytes.at(-1) === 0 && !Buffer.from(bytes).includes("\n\0") && bytes[1] !== 0;
  const decoded = decodeText(isNulSeparated ? bytes.map((byte) => byte || 0x0a) : bytes);
  const text = stripVTControlCharacters(decoded.text);
  // `npm run` prints its banner before the report.
  const json = text.search(/^(\[\s*[{\]]|\{\s*")/m);
  if (json >= 0) return readJson(text.slice(0, json).replace(/[^\n]/g, "") + text.slice(json));
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const findings = lines.flatMap(diagnosticOf);
  if (findings.length > 0) return { form: "lines of diagnostics", findings };
  return { form: "a list of paths", findings: lines.map((line) => ({ file: unquoted(line.trim()) })) };
}

/** tsc's plain and pretty forms, and the `path:line:column: message` of most other tools. */
const DIAGNOSTIC =
  /^(\S.{0,500}?)(?:\((\d+),\d+\): |:(\d+):(?:\d+ - |\d+: ?| ?))(?:(?:error|warning) ([A-Z]+\d+): )?(.*)$/;

function diagnosticOf(text: string): Finding[] {
  const [, file, line, otherLine, rule, message] =
    DIAGNOSTIC.exec(/\serror\sTS\d/.test(text) ? text.replaceAll("\u00a0", " ").trim() : text) ?? [];
  return file === undefined ? [] : [{ file, line: Number(line ?? otherLine), rule, message }];
}

/** git writes a path with unusual characters in quotes, with its bytes in octal. */
function unquoted(path: string): string {
  if (!/^".*"$/.test(path)) return path;
  const bytes = Buffer.from(path.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : ({ t: "\t", n: "\n" }[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

const eslintSchema = z.array(
  z.object({
    filePath: z.string(),
    messages: z.array(z.object({ ruleId: z.string().nullish(), line: z.number().nullish(), message: z.string() })),
  }),
);

const artifactSchema = z.object({
  uri: z.string().optional(),
  uriBaseId: z.string().optional(),
  index: z.int().optional(),
});
const placeSchema = z.object({
  artifactLocation: artifactSchema.optional(),
  region: z.object({ startLine: z.int().optional() }).optional(),
});
const runSchema = z.object({
  originalUriBaseIds: z.record(z.string(), artifactSchema).default({}),
  artifacts: z.array(z.object({ location: artifactSchema.optional() })).default([]),
  results: z
    .array(
      z.object({
        ruleId: z.string().optional(),
        kind: z.string().default("fail"),
        message: z.object({ text: z.string().optional() }).optional(),
        suppressions: z.array(z.object({ status: z.string().default("accepted") })).nullish(),
        locations: z.array(z.object({ physicalLocation: placeSchema.optional() })).default([]),
      }),
    )
    .nullish(),
});

function readJson(text: string): Report {
  const value = plainValue(parseJson(text));
  const eslint = eslintSchema
    .or(z.object({ results: eslintSchema }).transform(({ results }) => results))
    .safeParse(value);
  if (eslint.success) {
    const findings = eslint.data.flatMap(({ filePath: file, messages }) =>
      messages
        .filter(({ ruleId, message }) => ruleId || !message.startsWith("File ignored"))
        .map(({ ruleId, line, message }) => ({ file, line: line ?? undefined, rule: ruleId ?? undefined, message })),
    );
    return { form: "ESLint's JSON", findings };
  }
  const sarif = z.object({ runs: z.array(runSchema) }).safeParse(value);
  if (sarif.success) return { form: "SARIF", findings: sarif.data.runs.flatMap(findingsOfRun) };
  throw new TextFault(
    "this JSON is neither ESLint's nor SARIF",
    "Use `eslint --format json`, or the tool's SARIF output.",
  );
}

function findingsOfRun({ results, artifacts, originalUriBaseIds }: z.infer<typeof runSchema>): Finding[] {
  return (results ?? []).flatMap(({ ruleId, kind, message, suppressions, locations }) => {
    const { artifactLocation: given, region } = locations[0]?.physicalLocation ?? {};
    const { uri, uriBaseId = "" } = (given?.uri === undefined ? artifacts[given?.index ?? -1]?.location : given) ?? {};
    const isSettled =
      ["pass", "notApplicable"].includes(kind) || suppressions?.some(({ status }) => status === "accepted");
    if (uri === undefined || isSettled) return [];
    const whole = /^(file:|\/)/.test(uri) ? uri : `${originalUriBaseIds[uriBaseId]?.uri ?? ""}${uri}`;
    const file = whole
      .replace(/^file:(\/\/[^/]*)?/, "")
      .replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
    return [{ file, line: region?.startLine, rule: ruleId, message: message?.text ?? ruleId }];
  });
}
