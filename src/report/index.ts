// Outcomes in, text out. Nothing here does I/O.
import type { RunOutcome } from '../outcome.js';
import type { ReportContext } from './context.js';
import { json } from './json.js';
import { terminal } from './terminal.js';

export type { ReportContext };
export type ReporterName = 'terminal' | 'json' | 'junit' | 'github';
export type Reporter = (run: RunOutcome, context: ReportContext) => string;

export const REPORTERS: Record<ReporterName, Reporter> = { terminal, json, junit: terminal, github: terminal };
export const githubSummary: Reporter = terminal;
