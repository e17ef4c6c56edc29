// A grade in, text out.
import type { ReportContext } from '../../report/context.js';
import type { Grade } from '../outcome.js';
import { github } from './github.js';
import { html } from './html.js';
import { json } from './json.js';
import { terminal } from './terminal.js';

export type GradeReporterName = 'terminal' | 'json' | 'html' | 'github';

export const GRADE_REPORTERS: Record<GradeReporterName, (grade: Grade, context: ReportContext) => string> = {
  terminal,
  json,
  html,
  github,
};
