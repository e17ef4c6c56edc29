import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, type Row, table, verdict } from '../support/figures.js';
import { medians, type Part, scaled, selected } from '../support/part.js';
import { ADTLAWS, CAN_PIN, runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import type { Order, Reading } from './meter.js';
import { WORKLOADS } from './workloads.js';

const TOOLS = [
  { name: 'adtlaws', args: [ADTLAWS, 'verify', 'speed/throughput.laws.ts', '--jobs', '1'] },
  { name: 'fast-check', args: ['dist/rival.js', 'default'] },
  { name: 'fast-check, enlarged', args: ['dist/rival.js', 'enlarged'] },
  { name: 'bare loop', args: ['dist/rival.js', 'bare'] },
];

const TARGET = 3;

function read(args: readonly string[], workload: string, cases: number): Reading {
  return inProject({}, (folder) => {
    const order: Order = { workload, cases, file: join(folder, 'reading.json') };
    runNode(args, { env: { ORDER: JSON.stringify(order) }, isPinned: true });
    return JSON.parse(readFileSync(order.file, 'utf8'));
  });
}

export const throughput: Part = async (settings) => {
  const cases = scaled(settings, 1_000_000);
  const rows = selected(settings, WORKLOADS).flatMap(({ name }) => {
    // Seeds are fixed, so each repeat meets the same number of nodes.
    const nodes: number[] = [];
    const seconds = medians(
      settings,
      TOOLS.map(({ args }, tool) => () => {
        const reading = read(args, name, cases);
        nodes[tool] = reading.nodes;
        return reading.seconds;
      }),
    );
    const rates = nodes.map((count, tool) => count / seconds[tool]);
    return TOOLS.map((one, tool): Row => {
      const ratio = rates[tool] / rates[1];
      return [
        tool === 0 ? name : '',
        one.name,
        cases / seconds[tool],
        figure(nodes[tool] / cases, 1),
        figure(rates[tool] / 1e6, 1),
        1e9 / rates[tool],
        `${figure(ratio, 1)}×`,
        tool === 0 ? verdict(ratio >= TARGET) : '',
      ];
    });
  });
  return [
    `${figure(cases)} cases in each process, ${CAN_PIN ? 'pinned to one core' : 'not pinned to a core'}.`,
    table(
      [
        'Values',
        'Tool',
        'Cases/s',
        'Nodes a case',
        'Million nodes/s',
        'ns a node',
        'Nodes/s against fast-check',
        `Target: ${TARGET}×`,
      ],
      rows,
    ),
  ].join('\n\n');
};
