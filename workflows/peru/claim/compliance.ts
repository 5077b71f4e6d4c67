// What a decision, an agreement or the JARU lays on the company: do it in its term, and report it (arts. 20.3 and 39).
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import type { Instant, LocalDate } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { clauseOf, isSameDay, type Claim, type ClaimFile, type ClaimStory, type Measure } from './claim.ts';
import { closeLetter, placeLetter, warnOf } from './duties.ts';

type Terms = Pick<Measure, 'measure' | 'complyBy'>;

const DEADLINE = 'corrective-measure';

const owed = ({ measures }: Claim): Measure[] => measures.filter(({ compliedAt, isVoid }) => !compliedAt && !isVoid);

/** Art. 18.2 and 20.3 make the company state the term of its own. */
const isOwn = ({ source }: Measure): boolean => source === 'decision' || source === 'agreement';

export function checkTerm(file: ClaimFile, at: Instant, complyBy?: LocalDate): void {
  if (complyBy && complyBy < file.dateOf(at))
    reject('El plazo de la medida ya había vencido', "The measure's term had already ended");
}

export function oweMeasure(
  file: ClaimFile,
  story: ClaimStory,
  source: Measure['source'],
  { measure, complyBy }: Terms,
): void {
  const { measures } = file.state;
  // A later decision that names no measure leaves the earlier one's in force.
  if (source === 'decision' && !measure && !complyBy && owed(file.state).some((one) => one.source === source)) return;
  if (source === 'decision') voidMeasures(file, source);
  const one: Measure = { key: String(measures.length + 1), source, measure, complyBy };
  measures.push(one);
  keepTerm(file, story, one);
}

function keepTerm(file: ClaimFile, story: ClaimStory, one: Measure): void {
  const { key, source, measure, complyBy: dueOn } = one;
  const clause = clauseOf(file, '39.1');
  if (!dueOn) return isOwn(one) ? file.tasks.raise('state-measure', { key, clause, data: { source } }) : undefined;
  file.tasks.drop('state-measure', key);
  if (!file.deadlines.get(DEADLINE, key)) warnOf(file, story, DEADLINE, key);
  file.deadlines.set(DEADLINE, { key, owedBy: 'company', clause, data: { source, measure } }, { dueOn });
}

export function voidMeasures(file: ClaimFile, source: Measure['source']): void {
  for (const one of owed(file.state).filter((measure) => measure.source === source)) {
    one.isVoid = true;
    file.deadlines.drop(DEADLINE, one.key);
    file.tasks.drop('state-measure', one.key);
  }
}

export function recordCompliance(file: ClaimFile, story: ClaimStory, event: ClaimEvent): void {
  const claim = file.state;
  const at = event.time;
  const clause = clauseOf(file, '39.1');
  switch (event.type) {
    case 'pe.claim.measure-set': {
      const { measure, complyBy } = event.data;
      if (claim.measures.some((one) => one.measure === measure && one.complyBy === complyBy)) return;
      const one = owed(claim).findLast((known) => !known.complyBy) ?? bySilence(file);
      if (!one) reject('Ninguna medida espera su plazo', 'No measure awaits its term');
      Object.assign(one, { measure, complyBy });
      file.step('measure.set', clause, { measure, complyBy });
      return keepTerm(file, story, one);
    }
    case 'pe.claim.complied': {
      const source = event.data.orderedBy;
      const fits = (one: Measure): boolean => !source || one.source === source;
      const candidates = owed(claim).filter(fits);
      if (!candidates.length && claim.measures.some((one) => fits(one) && isSameDay(file, at, one.compliedAt))) return;
      if (new Set(candidates.map((one) => one.source)).size > 1)
        reject(
          'Hay varias medidas pendientes: indique cuál, en orderedBy',
          'Several measures are owed: say which, in orderedBy',
        );
      const one = candidates[0] ?? bySilence(file) ?? reject('No hay una medida pendiente', 'No measure is owed');
      one.compliedAt = at;
      file.step('measure.complied', clause, { source: one.source, measure: one.measure });
      file.deadlines.meet(DEADLINE, at, one.key);
      file.tasks.drop('state-measure', one.key);
      return story.begin(() => report(file, story, one, at));
    }
    case 'pe.claim.compliance-reported': {
      const complied = claim.measures.filter(({ compliedAt }) => compliedAt);
      if (!complied.length) reject('No consta una medida cumplida', 'No measure is on record as carried out');
      const unreported = complied.filter(({ reportedAt }) => !reportedAt);
      for (const one of unreported) one.reportedAt = at;
      return unreported.length ? file.step('compliance.reported', clause) : undefined;
    }
    default:
  }
}

/** Silence grants a claim with no text that names its measure, so that begins with what staff record of it. */
function bySilence({ state: claim }: ClaimFile): Measure | undefined {
  if (claim.ending?.by !== 'silence' || claim.measures.some(({ key }) => key === 'silence')) return undefined;
  claim.measures.push({ key: 'silence', source: 'decision' });
  return claim.measures.at(-1);
}

/** The directive sets no term for it. */
async function report(file: ClaimFile, story: ClaimStory, one: Measure, compliedAt: Instant): Promise<void> {
  const { key, source, measure, complyBy } = one;
  const clause = clauseOf(file, '39.1');
  const letter = placeLetter(file, 'compliance-report', clause, {
    source,
    measure,
    complyBy,
    compliedOn: file.dateOf(compliedAt),
  });
  await story.askStaff('report-compliance', { key, clause, data: { source }, choices: ['done'] }, () => one.reportedAt);
  closeLetter(file, letter, one.reportedAt ?? file.now);
}
