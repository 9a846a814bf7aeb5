// Writes a project of modules that call `new Buffer()`, each with a test.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

const SHAPES = [
  (n) => ({ name: "padding", body: `new Buffer(${n}).length`, input: "", result: n }),
  (n) => ({ name: "greeting", body: `new Buffer("hello ${n}").toString()`, input: "", result: `hello ${n}` }),
  (n) => ({ name: "header", body: `new Buffer([1, ${n}]).readUInt16BE(0)`, input: "", result: 256 + n }),
  (n) => ({ name: "decode", body: 'new Buffer(input, "hex")[0]', input: (n + 16).toString(16), result: n + 16 }),
  (n) => ({ name: "blank", body: "new Buffer(input.length).length", input: "x".repeat(n), result: n }),
];
// Only its callers know what this one is given, so the codemod skips it.
const DOUBTFUL = { name: "wrap", body: "new Buffer(input).length", input: "abc", result: 3 };

export function generate(folder, count) {
  cpSync(new URL("project", import.meta.url), folder, { recursive: true });
  mkdirSync(path.join(folder, "src"));
  for (let n = 0; n <= count; n++) {
    const { name, body, input, result } = n < count ? SHAPES[n % SHAPES.length](n) : DOUBTFUL;
    const test = [
      'import assert from "node:assert/strict";',
      `import { ${name} } from "./${name}-${n}.mjs";`,
      `assert.equal(${name}(${JSON.stringify(input)}), ${JSON.stringify(result)});`,
    ];
    writeFileSync(path.join(folder, `src/${name}-${n}.mjs`), `export const ${name} = (input) => ${body};\n`);
    writeFileSync(path.join(folder, `src/${name}-${n}.test.mjs`), `${test.join("\n")}\n`);
  }
}
