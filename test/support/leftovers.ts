// What a failed test leaves running is ended with its file.
import { once } from "node:events";

const running = new Set();

export function endWithFile(child) {
  running.add(child.on("exit", () => running.delete(child)));
}

export const endLeftovers = () => Promise.all([...running].map((child) => child.kill() && once(child, "exit")));
