import { printable, withoutControls } from '../sheets/printable';

/** Where a command speaks: results go to `out`, and progress and messages to `err`. */
export class Terminal {
  private progress?: string;

  constructor(
    readonly out: (text: string) => void,
    readonly err: (text: string) => void,
    /** Whether a person is watching standard error, so that a line there can be rewritten. */
    private readonly isLive = false,
  ) {}

  print(lines: readonly string[]): void {
    this.out(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  printJson(value: object): void {
    this.out(`${JSON.stringify(value, undefined, 2).replace(/[^\n]+/g, withoutControls)}\n`);
  }

  tell(message: string): void {
    this.err(`${printable(message)}\n`);
  }

  /** Replaces the line of progress; an empty text clears it. */
  showProgress(text: string): void {
    if (this.isLive && text !== this.progress) this.err(`\r\x1b[K${text}`);
    this.progress = text;
  }
}
