import { RalphinhoError, shellQuote } from "@ralphinho/core";

const TOKEN = /\$\{\w+\}|\{(file|test)\}|\\[\s\S]|\$\(|['"`()]/g;

/**
 * Puts paths in place of `{file}` and `{test}`, so that the shell takes each as text whether or not the user has put
 * quotes around it. Undefined if the command needs a path that there is not.
 */
export function fillCommand(template: string, paths: { file: string; test: string | undefined }): string | undefined {
  const open: string[] = [];
  let isComplete = true;
  const command = template.replace(TOKEN, (token, name: "file" | "test" | undefined) => {
    if (name === undefined) {
      follow(open, token);
      return token;
    }
    if (open.includes("`")) {
      throw new RalphinhoError("usage", `${token} cannot be quoted safely inside backticks.`, "Use $(…) in --verify.");
    }
    const path = paths[name];
    isComplete &&= path !== undefined;
    const word = shellQuote(path?.replace(/^-/, "./-") ?? "");
    const quote = open.at(-1) ?? "(";
    return quote === "(" || !word.startsWith("'") ? word : `${quote}${word}${quote}`;
  });
  return isComplete ? command : undefined;
}

/** Keeps track of the quotes and brackets that are open. */
function follow(open: string[], token: string): void {
  const inner = open.at(-1);
  if (inner === "'") {
    // A backslash escapes nothing between single quotes.
    if (token.endsWith("'")) open.pop();
  } else if (token === inner && inner !== "(") open.pop();
  else if (token === "$(") open.push("(");
  else if (token === "`" || (inner !== '"' && ["'", '"', "("].includes(token))) open.push(token);
  else if (token === ")" && inner === "(") open.pop();
}
