import { createHash } from "node:crypto";
import { SNAPSHOT_ID, type Snapshot } from "./protocol.ts";
import type { Sources } from "./sources.ts";

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The whole page. Its policy lets it run only its own script, and reach only its own server, if it has one. */
export function documentOf({ script, style }: ReturnType<Sources["page"]>, snapshot?: Snapshot): string {
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    ...(snapshot ? [] : ["connect-src 'self'"]),
  ];
  // With no `<` in it, no text can end the element.
  const data = snapshot && JSON.stringify(snapshot).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>ralphinho</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. <code>ralphinho report --format markdown</code> does not.</noscript>
${data ? `<script type="application/json" id="${SNAPSHOT_ID}">${data}</script>\n` : ""}<script>${script}</script>
</body>
</html>
`;
}
