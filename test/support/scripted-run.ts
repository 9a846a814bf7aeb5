// One small RFC through the built CLI, for any provider that talks to a model.
import fs from "node:fs";
import path from "node:path";
import { startScriptedModel } from "../../packages/scripted-model/src/index.ts";
import { DUMMY_KEY } from "./agents.ts";
import { Playground } from "./playground.ts";

const UNIT = { id: "cart", name: "Make a cart", description: "A cart.", tier: "small", deps: [] };
const PLAN = { units: [{ ...UNIT, rfcSections: ["Cart"], acceptance: ["cart.txt exists"] }] };
/** The last part stands for a key that a command finds on disk and prints. */
const WORK = `echo "$RALPHINHO_UNIT$ANTHROPIC_API_KEY$OPENAI_API_KEY" >cart.txt; git status --short; cat "$notes/key"`;

function modelPlaying({ shell, structured }) {
  return ({ prompt, turns }) => {
    if (turns.length > 0) return { text: "Done." };
    if (prompt.includes("You are planning how the RFC")) return structured(PLAN);
    if (prompt.includes("You are reviewing")) return structured({ approved: true, issues: [] });
    return { thinking: "Write it.", ...shell(WORK) };
  };
}

/** `dialect` is how the model runs a command and gives a structured reply. `setUp` is given the model's URL. */
export async function expectRfcToLand({ expect, onTestFinished }, dialect, setUp) {
  const model = await startScriptedModel(modelPlaying(dialect));
  onTestFinished(model.close);
  const { agents = {}, env } = setUp(model.url);
  const play = new Playground({ folder: "my café" });
  play.start({ config: { agents, budget: { cost: 5 } }, files: { "rfc.md": "# Shop\n\n## Cart\n\nA cart.\n" } });
  play.write({ "../key": DUMMY_KEY });

  const keys = { ANTHROPIC_API_KEY: DUMMY_KEY, OPENAI_API_KEY: DUMMY_KEY };
  const run = await play.spawn(["run", "rfc.md", "--json"], { env: { ...keys, ...env } }).ended;
  expect(model.refusals).toEqual([]);
  expect(run.statuses, run.stderr).toEqual({ cart: "landed" });
  expect(play.files()).toEqual(["README.md", "cart.txt", "ralphinho.yaml", "rfc.md"]);
  expect(play.read("cart.txt")).toBe("cart\n");
  expect(play.git("status", "--short")).toBe("");
  const models = [...new Set(model.requests.map((request) => request.model))];
  expect(models).toHaveLength(2);
  expect(Object.keys(run.json.spend.byModel).sort()).toEqual(models.sort());

  const entries = fs.readdirSync(path.join(play.repo, ".ralphinho"), { recursive: true, withFileTypes: true });
  const stored = entries.filter((it) => it.isFile()).map((it) => play.read(path.join(it.parentPath, it.name)));
  expect(stored.join()).toContain("?? cart.txt\n[redacted]");
  expect(stored.join()).not.toContain(DUMMY_KEY);
  return run;
}
