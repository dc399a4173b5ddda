/** What a command has to say, and its exit status. */
export interface Result {
  status: 0 | 1 | 2;
  stdout?: string;
  stderr?: string;
}

const COLOURS = { red: 31, green: 32, yellow: 33 };

export function paint(colour: keyof typeof COLOURS, text: string, stream: NodeJS.WriteStream): string {
  const hasColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return hasColour ? `\x1b[${COLOURS[colour]}m${text}\x1b[39m` : text;
}

export const asLines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join('');
