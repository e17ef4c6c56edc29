import type { ReportContext } from '../report/index.js';
import { joinLines, visibleLines } from '../report/text.js';

const WIDTH_OF_A_PIPE = 100;

/** Settles once the text has left this process, however slowly it is read. A reader that has gone away is no error. */
export function write(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error?: NodeJS.ErrnoException | null) => {
      const isReaderGone = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'].includes(error?.code ?? '');
      if (error && !isReaderGone) reject(error);
      else resolve();
    });
  });
}

/** How to lay out text for a stream or, without one, for a file. */
export function looksOf(stream?: NodeJS.WriteStream): Pick<ReportContext, 'color' | 'width'> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : stream?.isTTY === true && TERM !== 'dumb';
  return { color: stream !== undefined && !NO_COLOR && isWanted, width: stream?.columns || WIDTH_OF_A_PIPE };
}

/** Says something on standard error. It may quote the user's text, which no terminal or CI log must obey. */
export function tell(message: string): Promise<void> {
  return write(process.stderr, `${joinLines(visibleLines(message))}\n`);
}
