import type { Counterexample, LawOutcome, RunOutcome } from '../../src/outcome.js';

export const context = { color: false, width: 80, verbose: false, pathPrefix: '' };

/** Text that means something to XML, Markdown, a terminal or a CI log. */
export const HOSTILE =
  '<a b="c">&amp;]]> 100%0A, a:b\r\n::error::x\n  ::stop-commands::y ##[group]z ```\u0000\u001b[2J\u009b\u202e\ud800\uffff é😀';

export function law(name: string, given: Partial<LawOutcome> = {}): LawOutcome {
  const { file = 'a.laws.ts', title = 'Suite' } = given;
  const id = `${file} › ${title} › ${name}`;
  const counts = { cases: 1000, discarded: 0, exhaustive: false, durationMs: 12.34 };
  return { id, file, line: 3, suite: title, title, name, equation: '', status: 'passed', ...counts, ...given };
}

export function failed(name: string, found: Partial<Counterexample>, given: Partial<LawOutcome> = {}): LawOutcome {
  const replay = 'adtlaws verify a.laws.ts --replay abc';
  const counterexample: Counterexample = { kind: 'false', inputs: { x: '0' }, notes: [], replay, ...found };
  return law(name, { status: 'failed', cases: 2, counterexample, ...given });
}

export function run(laws: LawOutcome[], given: Partial<RunOutcome> = {}): RunOutcome {
  const ok = laws.every(({ status }) => status === 'passed' || status === 'known') && !given.errors && !given.stopped;
  return { ok, seed: 7, laws, errors: [], warnings: [], durationMs: 1500, ...given };
}

/** A run with `HOSTILE` in every place that a user's text can reach. */
export function hostileRun(): RunOutcome {
  const text = HOSTILE;
  const names = { file: text, title: text, equation: `::${text}`, meaning: text, coverage: { [text]: 1 } };
  const found = {
    kind: 'mismatch',
    inputs: { [`::${text}`]: text },
    facts: { [text]: text },
    left: text,
    right: `${text}!`,
    labels: [`l${text}`, `r${text}`],
    thrownAt: { file: text, line: 1, column: 1 },
    notes: [text],
    ...{ message: text, generalized: text, output: text, replay: text },
  } as const;
  const problems = [{ file: text, line: 1, message: text }];
  return run(
    [
      failed(text, found, names),
      failed(`${text} too`, found, names),
      failed(`known ${text}`, found, { ...names, status: 'known', message: text }),
      law(`gave up ${text}`, { ...names, status: 'gave-up', message: text }),
      law(text, { ...names, line: 9 }),
    ],
    { errors: problems, warnings: problems },
  );
}

/** What a terminal would act on, or GitHub's runner would take for a command. */
export function hazardsIn(text: string) {
  return text.match(/(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}]|^\s*::|##\[/gmu) ?? [];
}
