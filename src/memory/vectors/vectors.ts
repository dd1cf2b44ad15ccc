/**
 * A direction, stored as one signed byte for each dimension. Its length carries no meaning,
 * so each vector is scaled to use the whole range.
 */
export type Vector = Int8Array;

export function quantise(values: ArrayLike<number>): Vector {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at] as number));
  const vector = new Int8Array(values.length);
  for (let at = 0; at < values.length; at++) vector[at] = Math.round(((values[at] as number) / (largest || 1)) * 127);
  return vector;
}

/** The cosine of the angle between a vector of length 1 and a stored one. */
export function cosine(unit: Float32Array, vector: Vector): number {
  let dot = 0;
  let squares = 0;
  for (let at = 0; at < unit.length; at++) {
    const value = vector[at] as number;
    dot += (unit[at] as number) * value;
    squares += value * value;
  }
  return squares ? dot / Math.sqrt(squares) : 0;
}

export function meanOf(vectors: Vector[]): Vector {
  const sum = new Float32Array(vectors[0]?.length ?? 0);
  for (const vector of vectors) {
    const length = Math.sqrt(vector.reduce((squares, value) => squares + value * value, 0)) || 1;
    for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] as number) + (vector[at] as number) / length;
  }
  return quantise(sum);
}

/** The sign of each dimension as one bit, in whole 32-bit words. Vectors that point alike share most bits. */
export function signatureOf(values: ArrayLike<number>): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 32) * 4);
  for (let at = 0; at < values.length; at++) {
    if ((values[at] as number) > 0) bits[at >> 3] = (bits[at >> 3] as number) | (1 << (at & 7));
  }
  return bits;
}
