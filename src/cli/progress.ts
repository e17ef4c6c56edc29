import { clip, visible } from '../report/text.js';
import { looksOf } from './streams.js';

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE = '\r\x1b[K';
/** With wrapping off, wide characters cannot spill onto a line that would not be erased. */
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

export interface Progress {
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  readonly running?: string;
  /** What is counted, and what those that failed have done. By default, laws that failed. */
  readonly words?: readonly [counted: string, failed: string];
}

/** One line on a terminal that says how far a long run has got, and is gone before the report. */
export class ProgressLine {
  private readonly started = performance.now();
  private readonly timer: NodeJS.Timeout | undefined;
  private progress: Progress | undefined;
  private isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {
    if (stream.isTTY && process.env.TERM !== 'dumb') this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  update(progress: Progress): void {
    this.progress = progress;
  }

  end(): void {
    clearInterval(this.timer);
    if (this.isShown) this.stream.write(ERASE);
    this.isShown = false;
  }

  private draw(): void {
    const elapsed = performance.now() - this.started;
    if (elapsed < QUIET_MS) return;
    const { total, done, failed, running = '', words: [noun, verb] = ['laws', 'failed'] } = this.progress ?? {};
    const count =
      total === undefined ? 'Loading law files' : `${done}/${total} ${noun}${failed ? `, ${failed} ${verb}` : ''}`;
    const line = `${count}, ${Math.floor(elapsed / 1000)} s  ${visible(running)}`;
    this.stream.write(ERASE + WRAP_OFF + clip(line, looksOf(this.stream).width - 1) + WRAP_ON);
    this.isShown = true;
  }
}
