import fs from "node:fs";
import path from "node:path";

/** The system's own browser: none is ever downloaded. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => names.map((name) => path.join(folder, name)));
  return [...onPath, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"].find((file) =>
    fs.existsSync(file),
  );
}
