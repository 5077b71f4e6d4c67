import { hash } from 'node:crypto';

/** The same seed and purpose give the same draws, whatever is drawn for other purposes meanwhile. */
export function seeded(seed, purpose) {
  let draws = 0;
  const next = () => hash('sha256', `${seed} ${purpose} ${draws++}`, 'buffer').readUInt32BE() / 2 ** 32;
  return { next, below: (limit) => Math.floor(next() * limit) };
}
