import { figure, type Row, sum, table } from '../support/figures.js';
import { medians, type Part, scaled, selected } from '../support/part.js';
import { verify } from '../support/process.js';
import { DIMENSIONS, type Dimension } from './dimensions.js';

export const GROWTH_ARGS = ['speed/growth.laws.ts', '--jobs', '1'];

export function growthEnv(dimension: string, amount: number): Record<string, string> {
  return { DIMENSION: dimension, AMOUNT: String(amount) };
}

/** NaN if the laws did not hold. Start-up is left out where it does not grow, as it would hide what does. */
function secondsFor({ name, isWholeRun }: Dimension, amount: number): number {
  const { laws, seconds } = verify(GROWTH_ARGS, { env: growthEnv(name, amount), exits: [0, 1, 2] });
  const unheld = laws.find(({ status }) => status !== 'passed');
  if (unheld)
    console.error(`${name}, ${amount}: ${unheld.status}. ${unheld.message ?? unheld.counterexample?.message}`);
  if (unheld || laws.length === 0) return Number.NaN;
  return isWholeRun ? seconds : sum(laws.map(({ durationMs }) => durationMs)) / 1000;
}

export const growth: Part = async (settings) => {
  const rows = selected(settings, DIMENSIONS).map((dimension): Row => {
    const amount = dimension.isFixed ? dimension.amount : scaled(settings, dimension.amount);
    const [small, large] = medians(
      settings,
      [amount, 10 * amount].map((one) => () => secondsFor(dimension, one)),
    );
    return [dimension.name, 10 * amount, `${figure(large / small, 1)}×`];
  });
  return table(['Ten times the', 'Up to', 'Time'], rows);
};
