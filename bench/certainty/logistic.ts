export interface Example {
  inputs: number[];
  isRight: boolean;
}

const rounds = 20_000;
const stepSize = 2;
/** Keeps a signal that is nearly always right in a small sample from getting an endless weight. */
const shrinkage = 0.0002;

/** A logistic regression by gradient descent. The bias comes first, and then a weight for each input. */
export function fitLogistic(examples: Example[]): number[] {
  const rows = examples.map(({ inputs, isRight }) => ({ values: [1, ...inputs], wanted: Number(isRight) }));
  let weights = (rows[0]?.values ?? []).map(() => 0);
  for (let round = 0; round < rounds; round++) {
    const slope = weights.map((weight, at) => (at ? shrinkage * weight : 0));
    for (const { values, wanted } of rows) {
      const sum = values.reduce((total, value, at) => total + value * (weights[at] ?? 0), 0);
      const error = (1 / (1 + Math.exp(-sum)) - wanted) / rows.length;
      for (let at = 0; at < values.length; at++) (slope[at] as number) += error * (values[at] as number);
    }
    weights = weights.map((weight, at) => weight - stepSize * (slope[at] ?? 0));
  }
  return weights;
}
