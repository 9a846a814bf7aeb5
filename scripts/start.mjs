// `npm start` shows the demo; `npm start -- ARGS` is the CLI, run from the folder where npm was called.
if (process.argv.length === 2) process.argv.push("demo");
process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/ralphinho.js");
