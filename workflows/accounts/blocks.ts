// Holds and protection block a suspension whatever is owed, in any country.
import type { CaseEvent } from '../../shared/cases.ts';
import { endOfDay, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Phrase, Words } from '../../shared/words.ts';
import { CaseFile } from '../kit/case-file.ts';
import { reject } from '../kit/reject.ts';
import { covers, type Span } from './spans.ts';

interface Hold extends Span {
  id: string;
  /** It has an end of its own, which the timeline has yet to show. */
  expires: boolean;
  /** When a hold of this id was lifted. That also ends an earlier placement which is heard of afterwards. */
  liftedAt: Instant[];
}

export interface Blocks {
  holds: Hold[];
  protections: Span[];
}

interface BlockState extends Blocks {
  /** Those that ended long ago, in an account that sets them apart. */
  forgotten?: Blocks;
}

type Step = `hold.${'placed' | 'lifted' | 'expired'}` | `protection.${'granted' | 'ended'}`;
type BlockWords = Omit<Words, 'steps'> & { steps: Record<Step, Phrase> };
type BlockFile = Pick<CaseFile<BlockWords, BlockState>, 'country' | 'now' | 'state' | 'step'>;

/** How a regime's timeline shows them. */
interface Wording<File> {
  holdClause: string;
  protectionClause: string;
  showRepeated(file: File, id: string): void;
}

interface BlockRecorders<File> {
  holdPlaced(file: File, event: CaseEvent<string, { holdId: string; until?: LocalDate }>): void;
  holdLifted(file: File, event: CaseEvent<string, { holdId: string }>): void;
  protectionGranted(file: File, event: { time: Instant }): void;
  protectionEnded(file: File, event: { time: Instant }): void;
}

export function blockRecorders<File extends BlockFile>(wording: Wording<File>): BlockRecorders<File> {
  const { holdClause, protectionClause, showRepeated } = wording;
  return {
    holdPlaced(file, { time, data: { holdId, until } }) {
      const to = until === undefined ? undefined : endOfDay(file.country, until);
      if (!placeHold(file.state, holdId, time, to)) return showRepeated(file, holdId);
      file.step('hold.placed', holdClause, { holdId, until });
    },

    holdLifted(file, { time, data: { holdId } }) {
      if (!liftHold(file.state, holdId, time)) return showRepeated(file, holdId);
      file.step('hold.lifted', holdClause, { holdId });
    },

    protectionGranted(file, { time }) {
      grantProtection(file.state, time);
      file.step('protection.granted', protectionClause);
    },

    protectionEnded(file, { time }) {
      endProtection(file.state, time);
      file.step('protection.ended', protectionClause);
    },
  };
}

/** Shows each hold that has run out, once. */
export function followHolds(file: BlockFile, clause: string): void {
  for (const hold of file.state.holds) {
    if (!hold.expires || covers(hold, file.now)) continue;
    hold.expires = false;
    file.step('hold.expired', clause, { holdId: hold.id });
  }
}

/** Says whether the hold is news. */
function placeHold({ holds, forgotten }: BlockState, id: string, from: Instant, to?: Instant): boolean {
  if (to !== undefined && to <= from) reject('La retención termina antes de empezar', 'The hold ends before it begins');
  const known = [...(forgotten?.holds ?? []), ...holds].filter((hold) => hold.id === id);
  // Placed again at another time, it is a span of its own: a lifting between the two may still be on its way.
  if (known.some((hold) => hold.from === from)) return false;
  const liftings = known.flatMap(({ liftedAt }) => liftedAt);
  const lifting = firstEnd({ from, to }, liftings);
  holds.push({ id, from, to: lifting ?? to, expires: lifting === undefined && to !== undefined, liftedAt: [] });
  return true;
}

/** Says whether the lifting is news. */
function liftHold({ holds }: Blocks, id: string, at: Instant): boolean {
  const placed = holds.filter((hold) => hold.id === id && hold.from <= at);
  const last = placed.at(-1) ?? reject(`No hay una retención ${id}`, `There is no hold ${id}`);
  if (!last.liftedAt.includes(at)) last.liftedAt.push(at);
  const active = placed.filter((hold) => covers(hold, at));
  for (const hold of active) {
    hold.to = at;
    hold.expires = false;
  }
  return active.length > 0;
}

function grantProtection({ protections, forgotten }: BlockState, from: Instant): void {
  const ends = [...(forgotten?.protections ?? []), ...protections].flatMap(({ to }) => to ?? []);
  protections.push({ from, to: firstEnd({ from }, ends) });
}

function endProtection({ protections }: Blocks, at: Instant): void {
  const active = protections.filter((protection) => covers(protection, at));
  if (!active.length) reject('El cliente no estaba protegido', 'The customer was not protected');
  for (const protection of active) protection.to = at;
}

/** Of the ends heard of before a block itself, the one that ended it. One in its very instant came before it. */
function firstEnd(block: Span, ends: Instant[]): Instant | undefined {
  const within = ends.filter((at) => at > block.from && covers(block, at));
  return within.length ? Math.min(...within) : undefined;
}
