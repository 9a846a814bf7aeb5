import fc from "fast-check";
import { expect, test } from "vitest";
import { slug } from "./digest.ts";
import { Excerpt } from "./excerpt.ts";
import { Secrets } from "./secrets.ts";

test("long output keeps its start, its end and the failure in between", () => {
  const cut = new Excerpt();
  for (let line = 0; line < 50_000; line++)
    cut.write(line === 25_000 ? "FAIL cart\n  expected 2\n" : `passed ${line}\n`);
  expect(cut.toString()).toMatch(/^passed 0\n[\s\S]*FAIL cart\n {2}expected 2\n[\s\S]*left out[\s\S]*passed 49999$/);
  expect(cut.toString().length).toBeLessThan(10_000);
});

test("a key is masked wherever a stream is cut", () => {
  const text = "dummy dummy-key-1234 and dummy-key-1234dummy-key";
  const cuts = fc.uniqueArray(fc.nat(text.length), { maxLength: 8 }).map((at) => [0, ...at.sort((a, b) => a - b)]);
  const property = fc.property(cuts, (starts) => {
    let written = "";
    const stream = new Secrets({ GH_TOKEN: "dummy-key-1234" }).maskStream((chunk) => (written += chunk));
    for (const [index, start] of starts.entries()) stream.write(text.slice(start, starts[index + 1]));
    stream.end();
    expect(written).toBe("dummy [redacted] and [redacted]dummy-key");
  });
  fc.assert(property, { seed: 1 });
});

test("any id has a slug of its own that is safe as a path and a ref", () => {
  const property = fc.property(fc.string({ unit: "binary", minLength: 1 }), (id) => {
    expect(slug(id)).toMatch(/^[a-z0-9_][a-z0-9_-]*(\.[0-9a-f]{8})?$/);
    expect(slug(id)).not.toBe(slug(`${id} `));
  });
  fc.assert(property, { seed: 2 });
});
