/** Text that stays at the bottom of the terminal while a command runs. Whatever else is written goes above it. */
export interface Footer {
  /** Takes it off the screen until its next frame. */
  lift(): void;
}

let footer: Footer | undefined;

export function setFooter(next: Footer | undefined): void {
  footer = next;
}

export function writeLine(stream: NodeJS.WriteStream, line: string): void {
  if (stream.isTTY) footer?.lift();
  stream.write(`${line}\n`);
}
