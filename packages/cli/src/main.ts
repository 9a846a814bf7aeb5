#!/usr/bin/env node
import { main } from "./program.ts";

// A reader that has gone, such as `head` or a closed terminal, must not take a run down with it.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await main(process.argv.slice(2));
