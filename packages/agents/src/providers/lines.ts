/** A line this long holds a tool's output, which can be done without. */
const LONGEST_LINE = 16_000_000;

export interface LineReader {
  write(chunk: string): void;
  end(): void;
}

/** Reads a stream line by line, and passes over blank ones. */
export function readLines(onLine: (line: string) => void): LineReader {
  let line = "";
  const end = (): void => {
    const whole = line;
    line = "";
    if (whole.trim()) onLine(whole);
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

/** Reads a stream of one JSON value a line. Any other line goes to `onText`. */
export function readJsonLines(onValue: (value: unknown) => void, onText: (line: string) => void): LineReader {
  return readLines((line) => {
    let value: unknown;
    try {
      value = JSON.parse(line);
    } catch {
      return onText(line);
    }
    onValue(value);
  });
}
