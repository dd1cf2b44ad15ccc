import { passagesPerNote } from '../ports/passage-index';
import type { NoteSignature } from '../ports/vector-index';
import { signatureOf } from './vectors';

/** How many more rows the count of bits passes on than are wanted in the end. */
const roughFactor = 3;

/** One project's signatures, side by side in memory: 48 bytes for each passage, scanned whole for each question. */
export class SignatureTable {
  private bits = new Int32Array(0);
  private keys = new Float64Array(0);
  private size = 0;
  private words = 0;

  add({ number, bits, passageCount }: NoteSignature): void {
    this.words ||= bits.length / passageCount / 4;
    if (this.size + passageCount > this.keys.length) this.grow(Math.ceil((this.size + passageCount) * 1.5));
    new Uint8Array(this.bits.buffer).set(bits, this.size * this.words * 4);
    for (let place = 0; place < passageCount; place++) this.keys[this.size++] = number * passagesPerNote + place;
  }

  /** The keys of about the `count` nearest passages that `accept` takes, nearest first. */
  nearest(vector: Float32Array, count: number, accept?: (key: number) => boolean): number[] {
    return this.mostAlike(vector, count * roughFactor, accept)
      .map((row) => ({ row, agreement: this.agreement(vector, row) }))
      .sort((a, b) => b.agreement - a.agreement)
      .slice(0, count)
      .map(({ row }) => this.keys[row] as number);
  }

  /** The rows whose signatures differ from the vector's own in the fewest bits. Among equals, the newer. */
  private mostAlike(vector: Float32Array, count: number, accept?: (key: number) => boolean): number[] {
    const distances = this.distancesTo(new Int32Array(signatureOf(vector).buffer));
    const tally = new Uint32Array(this.words * 32 + 2);
    const excluded = tally.length - 1;
    for (let row = 0; row < this.size; row++) {
      if (accept && !accept(this.keys[row] as number)) distances[row] = excluded;
      (tally[distances[row] as number] as number)++;
    }

    let [cutoff, spare] = [0, count];
    while (cutoff < excluded - 1 && spare > (tally[cutoff] as number)) spare -= tally[cutoff++] as number;
    const rows: number[] = [];
    for (let row = this.size - 1; row >= 0; row--) {
      const distance = distances[row] as number;
      if (distance < cutoff || (distance === cutoff && spare-- > 0)) rows.push(row);
    }
    return rows;
  }

  /** Finer than counting bits, because it weighs each by the vector's exact value there. */
  private agreement(vector: Float32Array, row: number): number {
    const { bits } = this;
    const start = row * this.words;
    let sum = 0;
    for (let at = 0; at < vector.length; at++)
      sum += (((bits[start + (at >> 5)] as number) >>> (at & 31)) & 1) * (vector[at] as number);
    return sum;
  }

  private distancesTo(query: Int32Array): Uint16Array {
    const { bits, words, size } = this;
    const distances = new Uint16Array(size);
    for (let row = 0, at = 0; row < size; row++) {
      let distance = 0;
      for (let word = 0; word < words; word++, at++) {
        // Counts the differing bits in pairs, then nibbles, then bytes.
        let x = (bits[at] as number) ^ (query[word] as number);
        x -= (x >>> 1) & 0x55555555;
        x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
        distance += Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
      }
      distances[row] = distance;
    }
    return distances;
  }

  private grow(rows: number): void {
    const [bits, keys] = [new Int32Array(rows * this.words), new Float64Array(rows)];
    bits.set(this.bits);
    keys.set(this.keys);
    [this.bits, this.keys] = [bits, keys];
  }
}
