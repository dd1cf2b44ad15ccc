import type { Vector } from './vectors';

/** How much of what the candidates share is taken out. All of it would take the question's subject too. */
const sharedPart = 0.5;
/** Among a few vectors, each is much of the mean itself. */
const fewVectors = 10;

function lengthOf(vector: Vector): number {
  let squares = 0;
  for (let at = 0; at < vector.length; at++) squares += (vector[at] as number) ** 2;
  return Math.sqrt(squares) || 1;
}

/**
 * The cosine with a question, once part of the candidates' mean is taken from both. An introduction is near every
 * question on its project, and without this it pushes aside the passage that has the particular fact.
 */
export function centredOn(question: Float32Array, candidates: Vector[]): (vector: Vector) => number {
  const centre = new Float32Array(question.length);
  for (const vector of candidates) {
    const weight = sharedPart / (candidates.length + fewVectors) / lengthOf(vector);
    for (let at = 0; at < centre.length; at++) (centre[at] as number) += weight * (vector[at] as number);
  }
  const asked = question.map((value, at) => value - (centre[at] as number));
  const askedLength = Math.hypot(...asked);

  return (vector) => {
    const scale = 1 / lengthOf(vector);
    let dot = 0;
    let squares = 0;
    for (let at = 0; at < asked.length; at++) {
      const value = (vector[at] as number) * scale - (centre[at] as number);
      dot += value * (asked[at] as number);
      squares += value * value;
    }
    return dot / (askedLength * Math.sqrt(squares) || 1);
  };
}
