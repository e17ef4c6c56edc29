// Outcomes in, text out. Nothing here does I/O.
import type { RunOutcome } from '../outcome.js';
import type { ReportContext } from './context.js';
import { github } from './github.js';
import { json } from './json.js';
import { junit } from './junit.js';
import { terminal } from './terminal.js';

export { githubSummary } from './github-summary.js';
export type { ReportContext };
export type ReporterName = 'terminal' | 'json' | 'junit' | 'github';
export type Reporter = (run: RunOutcome, context: ReportContext) => string;

export const REPORTERS: Record<ReporterName, Reporter> = { terminal, json, junit, github };
