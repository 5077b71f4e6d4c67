// A queja: the customer tells the JARU that the company mishandles the claim (arts. 34 to 38).
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import { reject } from '../../kit/reject.ts';
import { clauseOf, SILENCE, type Claim, type ClaimFile, type ClaimStory } from './claim.ts';
import { checkTerm, oweMeasure } from './compliance.ts';
import { discharge } from './duties.ts';

export function recordComplaint(file: ClaimFile, story: ClaimStory, event: ClaimEvent): void {
  if (!('complaintId' in event.data)) return;
  const claim = file.state;
  const { complaintId } = event.data;
  const at = event.time;
  const known = claim.complaints.find((one) => one.complaintId === complaintId);

  if (event.type === 'pe.claim.complaint-received') {
    const { ground } = event.data;
    if (known?.ground === ground) return;
    if (known)
      reject(
        `La queja ${complaintId} ya consta por otro motivo`,
        `Queja ${complaintId} is on record over another ground`,
      );
    const complaint: Claim['complaints'][number] = { ...event.data, at };
    claim.complaints.push(complaint);
    file.step('complaint.received', clauseOf(file, '34'), { complaintId, ground });
    return story.begin(() =>
      discharge(file, story, {
        name: 'complaint-reply',
        key: complaintId,
        clause: clauseOf(file, '35.2, 37.5'),
        since: at,
        days: claimRules.complaintReplyDays,
        letter: ['complaint-defence', { complaintId, ground }],
        doneAt: () => complaint.answeredAt,
        unless: () => complaint.outcome,
      }),
    );
  }

  if (!known) reject(`No consta la queja ${complaintId}`, `Queja ${complaintId} is not on record`);
  if (event.type === 'pe.claim.complaint-decided') {
    const { outcome, measure, complyBy } = event.data;
    if (known.outcome === outcome) return;
    if (known.outcome) reject('La JARU ya resolvió la queja', 'The JARU has already decided the queja');
    checkTerm(file, at, complyBy);
    known.outcome = outcome;
    file.step('complaint.decided', clauseOf(file, '38'), { complaintId, outcome, measure, complyBy });
    if (measure ?? complyBy) oweMeasure(file, story, 'complaint', event.data);
    if (outcome === 'granted' && known.ground === 'silence') applySilence(file, at);
  } else if (!known.answeredAt) {
    known.answeredAt = at;
    file.step('complaint.answered', clauseOf(file, '37.5'), { complaintId });
  }
}

/** The JARU's word on silence prevails over the dates that the case has (art. 21.2). */
function applySilence(file: ClaimFile, at: number): void {
  const claim = file.state;
  if (!claim.ending) claim.cutShort = { ...SILENCE, at };
  else if (claim.ending.outcome !== 'granted') file.tasks.raise('apply-silence', { clause: clauseOf(file, '21.2') });
}
