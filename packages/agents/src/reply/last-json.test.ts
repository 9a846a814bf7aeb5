import fc from "fast-check";
import { expect, test } from "vitest";
import { lastJsonObject } from "./last-json.ts";

test.each([
  ['{"a":1}', { a: 1 }],
  ['Like {"a":1}, but:\n```json\n{\n  "a": {"b": [2, {}]}\n}\n```\nDone.', { a: { b: [2, {}] } }],
  ['{"a":"} and { and \\" in a string"} then function f() { return 1; }', { a: '} and { and " in a string' }],
  ['an open { brace, a 5" nail and {"a":1}', { a: 1 }],
  ['{" {"a":1}', { a: 1 }],
  ['{ {"a":1} }', { a: 1 }],
  ['\ufeff{"a":\r\n1}\r\n', { a: 1 }],
  ["", undefined],
  ["[1, 2]", undefined],
  ['{"a":1,}', undefined],
  ['{"a":"\\x"}', undefined],
  ['{"a":"two\nlines"}', undefined],
])("%j", (text, expected) => {
  expect(lastJsonObject(text)).toEqual(expected);
});

test("finds any object after any prose, and never throws", () => {
  const prose = fc.string({ unit: fc.constantFrom(...'{}[]":,\\ a1\n') });
  fc.assert(
    fc.property(prose, fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(2), (before, object, indent) => {
      lastJsonObject(before);
      const json = JSON.stringify(object, null, indent);
      expect(lastJsonObject(`${before}\n${json}\nThat is all.`)).toEqual(JSON.parse(json));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each(["{", '{"a":', '{"', '{"a":[', "}", '{"a":"\\"', "{}"])("gets through a megabyte of %s", (piece) => {
  expect(lastJsonObject(`${piece.repeat(1e6 / piece.length)}\n{"a":1}`)).toEqual({ a: 1 });
});
