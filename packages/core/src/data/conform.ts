import * as z from "zod";
import { lineAt, TextFault } from "../encoding.ts";
import { nearest } from "../nearest.ts";
import { type DataNode, type DataObject, type DataScalar, fold, plainValue } from "./tree.ts";

type Schema = z.core.$ZodType;
type Path = readonly PropertyKey[];

/**
 * Validates a file that people write by hand. The schema guides the reading: keys and choices may be in any letter
 * case, a key with no value is left out, and one value stands for a list of one. Faults name their line.
 */
export function conform<T>(root: DataNode, schema: z.ZodType<T>, text: string): T {
  const reader = new Reader(text);
  const result = schema.safeParse(reader.read(root, schema, []) ?? {});
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0] ?? { path: [], message: "invalid" };
  const name = z.core.toDotPath(path);
  const cause = message.replace(/^Invalid (input|option): /, "").replace(/received undefined$/, "but it is missing");
  throw new TextFault(name ? `${name}: ${cause}` : cause, `Correct ${name || "the file"}.`, reader.lineOf(path));
}

class Reader {
  readonly #offsets = new Map<string, number>();

  constructor(readonly text: string) {}

  read(node: DataNode, wrapped: Schema, path: Path): unknown {
    const schema = unwrap(wrapped, node);
    if (node.kind === "scalar" && node.value === null) return schema instanceof z.ZodNull ? null : undefined;
    if (schema instanceof z.ZodArray) {
      return (node.kind === "array" ? node.items : [node]).map((item, index) => {
        this.#offsets.set([...path, index].join("\0"), item.start);
        return this.read(item, schema.element, [...path, index]);
      });
    }
    if (node.kind === "scalar") return readScalar(node, schema);
    if (node.kind === "object" && (schema instanceof z.ZodObject || schema instanceof z.ZodRecord)) {
      return this.#readObject(node, schema, path);
    }
    return plainValue(node);
  }

  lineOf(path: Path): number | undefined {
    if (path.length === 0) return undefined;
    const offset = this.#offsets.get(path.join("\0"));
    return offset === undefined ? this.lineOf(path.slice(0, -1)) : lineAt(this.text, offset);
  }

  #readObject(node: DataObject, schema: z.ZodObject | z.ZodRecord, path: Path): unknown {
    const known = schema instanceof z.ZodObject ? Object.keys(schema.shape) : choicesOf(schema.keyType);
    const values = new Map<string, unknown>();
    for (const { key: typed, keyStart, value } of node.entries) {
      const key = !known || known.includes(typed) ? typed : known.find((name) => fold(name) === fold(typed));
      if (key === undefined && typed === "$schema") continue;
      if (key === undefined) throw unknownKey(typed, known ?? [], path, lineAt(this.text, keyStart));
      if (values.has(key)) {
        const cause = `${z.core.toDotPath([...path, key])} is given twice`;
        throw new TextFault(cause, "Keep one of the two.", lineAt(this.text, keyStart));
      }
      this.#offsets.set([...path, key].join("\0"), keyStart);
      const inner: Schema = schema instanceof z.ZodObject ? schema.shape[key] : schema.valueType;
      values.set(key, this.read(value, inner, [...path, key]));
    }
    // An empty value under a name of the user's own, such as a check, is a mistake to report.
    return Object.fromEntries([...values].filter(([, value]) => value !== undefined || !known));
  }
}

function unknownKey(key: string, known: string[], path: Path, line: number): TextFault {
  const place = path.length > 0 ? ` under ${z.core.toDotPath(path)}` : "";
  const cause = `unknown key "${key}"${place}; the nearest known one is "${nearest(key, known)}"`;
  return new TextFault(cause, `Rename or remove it. The keys${place} are ${known.join(", ")}.`, line);
}

function readScalar({ value, text }: DataScalar, schema: Schema): unknown {
  if (schema instanceof z.ZodString) return text;
  if (schema instanceof z.ZodNumber && /^\s*\d+(\.\d+)?\s*$/.test(text)) return Number(text);
  if (schema instanceof z.ZodBoolean && /^(true|yes|on|false|no|off)$/i.test(text)) return /^(t|y|on)/i.test(text);
  return choicesOf(schema)?.find((choice) => fold(choice) === fold(text)) ?? value;
}

function choicesOf(schema: Schema): string[] | undefined {
  return schema instanceof z.ZodEnum ? schema.options.map(String) : undefined;
}

/** The schema under any defaults and transforms. Of a union, the one option that has the node's shape. */
function unwrap(schema: Schema, node: DataNode): Schema {
  if (schema instanceof z.ZodPipe) return unwrap(schema.in, node);
  if (schema instanceof z.ZodUnion) {
    const [only, other] = schema.options.map((o) => unwrap(o, node)).filter((o) => kindOf(o) === node.kind);
    return only && !other ? only : schema;
  }
  const { def } = schema._zod;
  return "innerType" in def && def.innerType instanceof z.ZodType ? unwrap(def.innerType, node) : schema;
}

function kindOf(schema: Schema): DataNode["kind"] {
  if (schema instanceof z.ZodArray) return "array";
  return schema instanceof z.ZodObject || schema instanceof z.ZodRecord ? "object" : "scalar";
}
