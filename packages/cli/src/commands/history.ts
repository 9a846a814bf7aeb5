import { EXIT } from "@ralphinho/core";
import { pastRuns } from "../engine/history.ts";
import { Lookout } from "../engine/lookout.ts";
import type { Invocation } from "../invocation.ts";
import { historyOf } from "../view/history.ts";

export async function history(invocation: Invocation, { limit }: { limit: number }): Promise<number> {
  const past = pastRuns(await Lookout.open(invocation), limit);
  invocation.show(past, () => historyOf(past, invocation.paint));
  return EXIT.ok;
}
