// One page that holds both the report and the mutation-testing-elements viewer.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Grade } from '../outcome.js';
import { reportOf } from './json.js';

const VIEWER = 'mutation-testing-elements/mutation-test-elements.js';

const START = `
const app = document.querySelector('mutation-test-report-app');
const report = JSON.parse(document.getElementById('report').textContent);
const paint = () => { document.body.style.backgroundColor = app.themeBackgroundColor; };
app.addEventListener('theme-changed', paint);
if (report.errors.length === 0) app.report = report;
else document.body.innerText = report.errors.map(({ file, message }) => (file ? file + ': ' : '') + message).join('\\n');
`;

export function html(grade: Grade): string {
  const viewer = readFileSync(fileURLToPath(import.meta.resolve(VIEWER)), 'utf8');
  // With no `<` in it, nothing in the user's source can end the element.
  const data = JSON.stringify(reportOf(grade)).replaceAll('<', '\\u003c');
  // The browser then runs these two scripts and no other, and fetches nothing, whatever the viewer does with the text.
  const hashes = [viewer, START].map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  const policy = `default-src 'none'; script-src ${hashes.join(' ')}; style-src 'unsafe-inline'; img-src data:`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>adtlaws grade</title>
</head>
<body>
<mutation-test-report-app title-postfix="adtlaws grade"></mutation-test-report-app>
<script type="application/json" id="report">${data}</script>
<script>${viewer}</script>
<script>${START}</script>
</body>
</html>
`;
}
