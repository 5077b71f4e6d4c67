// How the figures that staff give for a case replace each other.

/** Two ways to say one thing. Giving either takes back the other. */
const ALTERNATIVES = [
  [['rates'], ['tamn', 'tipmn']],
  [['correctHistory'], ['billedFactor', 'correctFactor']],
];

export interface Clearing {
  clear?: readonly string[];
}

/** A field that is given again replaces the earlier one, and one that is named in `clear` is taken back. */
export function withLater<Figures extends { seasonal?: boolean; highSeasonMonths?: number[] }>(
  earlier: Figures,
  { clear = [], ...later }: Figures & Clearing,
): Figures {
  const gone = [...clear];
  for (const [one = [], other = []] of ALTERNATIVES) {
    if (one.some((field) => field in later)) gone.push(...other);
    if (other.some((field) => field in later)) gone.push(...one);
  }
  if (later.seasonal === false) gone.push('highSeasonMonths');
  if (later.highSeasonMonths) gone.push('seasonal');
  const kept = Object.entries(earlier).filter(([field]) => !gone.includes(field));
  return { ...Object.fromEntries(kept), ...later } as unknown as Figures;
}
