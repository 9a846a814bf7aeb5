// Two edits of JSON text that undo each other exactly. jsonc-parser's own `modify` lays out the neighbouring lines
// anew, and breaks an array on one line when it removes the last item.
import { type Node, parseTree } from "jsonc-parser";

export type Place = readonly (string | number)[];

const endOf = ({ offset, length }: Node): number => offset + length;
const contentOf = (member: Node): Node => (member.type === "property" ? (member.children?.[1] ?? member) : member);

/** The members that lead from the root to `place`, as far as they exist. Of two with one key, the last counts. */
function membersTo(text: string, place: Place): Node[] {
  const root = parseTree(text);
  const members = root ? [root] : [];
  for (const [depth, key] of place.entries()) {
    const parent = members[depth];
    const children = (parent && contentOf(parent).children) ?? [];
    const member =
      typeof key === "number" ? children[key] : children.findLast((each) => each.children?.[0]?.value === key);
    if (member) members.push(member);
  }
  return members;
}

/** Adds an item to the list under `keys`, in the layout that the text has. What is missing on the way is made. */
export function appended(text: string, keys: readonly string[], item: unknown): string {
  const members = membersTo(text, keys);
  const deepest = members.at(-1);
  if (!deepest) throw new Error("the text is no JSON");
  const [key, ...inner] = keys.slice(members.length - 1);
  const value = key === undefined ? item : inner.reduceRight<unknown>((held, name) => ({ [name]: held }), [item]);

  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const newLine = (depth: number): string => (text.includes("\r\n") ? "\r\n" : "\n") + step.repeat(depth);
  const json = JSON.stringify(value, null, step).replaceAll("\n", newLine(members.length));
  const added = `${newLine(members.length)}${key === undefined ? "" : `${JSON.stringify(key)}: `}${json}`;
  const parent = contentOf(deepest);
  const last = parent.children?.at(-1);
  if (last) return `${text.slice(0, endOf(last))},${added}${text.slice(endOf(last))}`;
  return text.slice(0, parent.offset + 1) + added + newLine(members.length - 1) + text.slice(endOf(parent) - 1);
}

/** Takes out a member that is not the only one in its list or object. */
export function without(text: string, place: Place): string {
  const member = membersTo(text, place)[place.length];
  const siblings = member?.parent?.children ?? [];
  const index = member ? siblings.indexOf(member) : -1;
  const [before, after] = [siblings[index - 1], siblings[index + 1]];
  if (member && before) return text.slice(0, endOf(before)) + text.slice(endOf(member));
  if (member && after) return text.slice(0, member.offset) + text.slice(after.offset);
  throw new Error(`nothing can be taken out at ${place.join(".")}`);
}
