/** An event this long holds a tool's output, which can be done without. */
const LONGEST_LINE = 16_000_000;

/** Reads a stream of one JSON value a line. Any other line goes to `onText`. */
export function jsonLines(
  onValue: (value: unknown) => void,
  onText: (text: string) => void,
): { write(chunk: string): void; end(): void } {
  let line = "";
  const end = (): void => {
    const whole = line;
    line = "";
    let value: unknown;
    try {
      value = JSON.parse(whole);
    } catch {
      if (whole.trim()) onText(`${whole.slice(0, 2000)}\n`);
      return;
    }
    onValue(value);
  };
  return {
    write(chunk) {
      for (const [index, piece] of chunk.split("\n").entries()) {
        if (index > 0) end();
        if (line.length < LONGEST_LINE) line += piece;
      }
    },
    end,
  };
}
