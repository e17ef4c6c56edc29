// The measured side of the throughput benchmark. It runs in the process that checks the law, whichever tool that is.
import { writeFileSync } from 'node:fs';
import { WORKLOADS, type Workload } from './workloads.js';

/** What a measured process is told, as JSON in the variable ORDER. */
export interface Order {
  readonly workload: string;
  readonly cases: number;
  /** Where to write the reading. */
  readonly file: string;
}

/** Taken from the first case to the last. */
export interface Reading {
  readonly seconds: number;
  readonly nodes: number;
}

/** The workload that was ordered, with a meter on its law. */
export function orderedWorkload(): Workload & Pick<Order, 'cases'> {
  const order: Order = JSON.parse(process.env.ORDER ?? '{}');
  const workload = WORKLOADS.find(({ name }) => name === order.workload);
  if (!workload) throw new Error('This file is run by: npm run bench -- throughput');
  let [started, calls, nodes] = [0, 0, 0];
  const holds = (value: unknown): boolean => {
    if (calls === 0) started = performance.now();
    nodes += workload.nodes(value);
    if (++calls === order.cases) {
      const reading: Reading = { seconds: (performance.now() - started) / 1000, nodes };
      writeFileSync(order.file, JSON.stringify(reading));
    }
    return workload.holds(value);
  };
  return { ...workload, holds, cases: order.cases };
}
