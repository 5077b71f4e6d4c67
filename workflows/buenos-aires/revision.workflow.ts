import type { RevisionEvent } from '../../shared/buenos-aires/revision/events.ts';
import { revisionRules, APPROVAL_CLAUSE } from '../../shared/buenos-aires/revision/rules.ts';
import { revisionWords } from '../../shared/buenos-aires/revision/words.ts';
import type { Instant, LocalDate } from '../../shared/time.ts';
import type { Host } from '../kit/host.ts';
import { reject } from '../kit/reject.ts';
import { Story, type Plot } from '../kit/story.ts';

interface Revision extends Plot<keyof typeof revisionWords.stages> {
  dueOn?: LocalDate;
  approval?: { at: Instant; validFrom: LocalDate };
}

const clause = APPROVAL_CLAUSE;

/** One recalculation of the schedule: the authority approves it, and the distributor applies and publishes it. */
export async function buenosAiresRevision(host: Host): Promise<void> {
  const blank = (): Revision => ({ stage: 'new' });
  await Story.tell(host, { country: 'AR', words: revisionWords, blank, resumable: false }, async (file, story) => {
    const { state: revision, tasks } = file;
    file.onEvent<RevisionEvent>((event) => {
      if (event.type === 'ar.revision.due') {
        if (revision.dueOn === file.dateOf(event.time)) return;
        if (revision.dueOn) reject('Ya consta otra fecha de recálculo', 'Another date of recalculation is on record');
        revision.dueOn = file.dateOf(event.time);
        return file.step('revision.due', clause);
      }
      const { validFrom } = event.data;
      if (revision.approval?.validFrom === validFrom) return;
      if (revision.approval)
        reject('Ya consta una aprobación con otra vigencia', 'An approval from another date is on record');
      revision.approval = { at: event.time, validFrom };
      file.step('revision.approved', clause, { validFrom });
    });

    await story.until(() => revision.dueOn ?? revision.approval);
    if (revision.dueOn) {
      revision.stage = 'awaited';
      const term = { from: revision.dueOn, businessDays: revisionRules.approvalDays };
      await file.deadlines.count('schedule-approval', { owedBy: 'authority', clause }, term);
      await story.inTime('schedule-approval', () => revision.approval?.at);
      // The text gives no approval by silence, so the old prices stay.
      if (!revision.approval) tasks.raise('approval-overdue', { clause });
    }
    const { at, validFrom } = await story.fact(() => revision.approval);
    file.deadlines.meet('schedule-approval', at);
    tasks.drop('approval-overdue');

    revision.stage = 'approved';
    tasks.raise('apply-schedule', { clause, data: { validFrom } });
    tasks.raise('publish-schedule', { clause });
    await story.until(() => !tasks.open.length);
    revision.stage = 'applied';
  });
}
