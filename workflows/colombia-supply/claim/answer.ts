// The company's answer, or its silence, and the notice of it. A claim and its reconsideration go through both alike.
import type { Answer } from '../../../shared/colombia-supply/claim/letters.ts';
import { claimRules } from '../../../shared/colombia-supply/claim-rules.ts';
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { localIso, type Instant, type LocalDate } from '../../../shared/time.ts';
import { actAfter, startOfDay, type ClaimFile, type ClaimStory, type Decision } from './claim.ts';

const NOTICE = contract('27.1.12');

/** The decision that counts: one made in time, or else the recognition that silence granted what was asked. */
export async function answer(
  file: ClaimFile,
  story: ClaimStory,
  name: 'claim-answer' | 'appeal-answer',
  filedAt: Instant,
): Promise<Decision> {
  const { state: claim, deadlines } = file;
  const { answerDays, evidenceDays } = claimRules;
  const { stage } = claim;
  const from = file.dateOf(filedAt);
  const since = Math.max(startOfDay(file, filedAt), claim.decidedAt + 1);
  const decisions = (): Decision[] => claim.decisions.filter(({ at }) => at >= since);
  const isInTime = ({ at }: { at: Instant }): boolean => at >= since && at < (deadlines.get(name)?.endsAt ?? 0);
  const extension = (): number =>
    Math.min(
      file.rule(evidenceDays, from),
      claim.evidence.filter(isInTime).reduce((days, { businessDays }) => days + businessDays, 0),
    );

  for (let extended = 0; ; extended = extension()) {
    const businessDays = extended ? file.rule(answerDays, from) + extended : answerDays;
    await deadlines.count(
      name,
      { owedBy: 'company', clause: answerDays.clause },
      { from, businessDays, firstDayCounts: true },
    );
    const hasActed = (): boolean => decisions().some(isInTime) || extension() > extended;
    const isRunning = (): boolean => deadlines.get(name)?.status === 'running';
    await story.until(() => hasActed() || !isRunning());

    if (!hasActed()) {
      // A new holiday may yet show that there was no silence.
      const recognition = await silence(
        file,
        story,
        deadlines.get(name)?.endsAt ?? file.now,
        decisions,
        () => hasActed() || isRunning(),
      );
      if (recognition) {
        deadlines.drop(name);
        claim.decidedAt = recognition.at;
        return recognition;
      }
      claim.stage = stage;
    }
    const decision = decisions().find(isInTime);
    if (!decision) continue;
    deadlines.meet(name, decision.at);
    claim.decidedAt = decision.at;
    return decision;
  }
}

async function silence(
  file: ClaimFile,
  story: ClaimStory,
  since: Instant,
  decisions: () => Decision[],
  isUndone: () => boolean,
): Promise<Decision | undefined> {
  const { clause } = claimRules.silenceHours;
  const recognition = (): Decision | undefined => decisions().find(({ outcome }) => outcome === 'granted');
  file.state.stage = 'silence';
  file.step('claim.granted-by-silence', claimRules.answerDays.clause);
  await file.deadlines.count(
    'silence-recognition',
    { owedBy: 'company', clause },
    { from: localIso('CO', since), hours: claimRules.silenceHours },
  );
  file.tasks.raise('recognise-silence', { clause });

  await story.until(() => isUndone() || recognition());
  file.tasks.drop('recognise-silence');

  const decision = isUndone() ? undefined : recognition();
  if (decision) file.deadlines.meet('silence-recognition', decision.at);
  else {
    file.deadlines.drop('silence-recognition');
    file.step('claim.silence-undone', claimRules.answerDays.clause);
  }
  return decision && { ...decision, bySilence: true };
}

/** Ley 1437/2011 arts. 67 to 69: in person after a citation, or else by aviso. Returns the day of the notice. */
export async function notify(
  file: ClaimFile,
  story: ClaimStory,
  decision: Decision,
  next: Answer['next'],
): Promise<LocalDate> {
  const { state: claim, deadlines, orders } = file;
  const letter: Answer = {
    caseId: claim.id ?? '',
    billId: claim.filing?.billId,
    decidedOn: file.dateOf(decision.at),
    outcome: decision.outcome,
    grantedAmount: decision.grantedAmount,
    bySilence: decision.bySilence ?? false,
    next,
    appealDays: file.rule(accountRules.appealDays),
    personalNoticeDays: file.rule(claimRules.personalNoticeDays),
  };
  // Whoever contests a decision shows that they know it (art. 72).
  const known = (): Instant | undefined =>
    actAfter(file, 'notified', decision) ?? (next === 'appeal' ? claim.contest?.at : undefined);
  const delivered = (): Instant | undefined => actAfter(file, 'aviso-delivered', decision);
  const reached = (): Instant | undefined => known() ?? delivered();
  claim.stage = 'notifying';

  // The Superintendencia gives notice of its own decisions.
  if (decision.by === 'company') {
    orders.issue('notice', NOTICE, { notice: 'answer', ...letter });
    orders.issue('notice', NOTICE, { notice: 'citation', ...letter });
    await deadlines.count(
      'citation',
      { owedBy: 'company', clause: NOTICE },
      { from: letter.decidedOn, businessDays: claimRules.citationDays },
    );
    const citedAt = await story.fact(() => actAfter(file, 'cited', decision) ?? reached());
    deadlines.meet('citation', citedAt);
    if (reached() === undefined) {
      await deadlines.count(
        'personal-notice',
        { owedBy: 'customer', clause: NOTICE, window: true },
        { from: file.dateOf(citedAt), businessDays: claimRules.personalNoticeDays },
      );
      await story.inTime('personal-notice', known);
      deadlines.drop('personal-notice');
      if (reached() === undefined) orders.issue('notice', NOTICE, { notice: 'aviso', ...letter });
    }
  }

  const reachedAt = await story.fact(reached);
  let notifiedOn = file.dateOf(reachedAt);
  if (known() === undefined) {
    const { result } = await file.calculate('term', NOTICE, {
      country: 'CO',
      from: notifiedOn,
      days: file.rule(claimRules.avisoDays, notifiedOn),
    });
    await story.until(known, {
      at: Date.parse(result.endsAt),
      summary: `${NOTICE}: the aviso takes effect`,
      es: 'se surte la notificación por aviso',
    });
    notifiedOn = known() === undefined ? result.endsOn : file.dateOf(known() ?? reachedAt);
  }
  file.step('claim.notified', NOTICE, { notifiedOn, byAviso: known() === undefined });
  // An account stays blocked until it is told of the notice.
  if (!claim.filing && next === 'none' && known() === undefined) {
    await story.askStaff(
      'record-notice',
      { clause: contract('27.1.13'), data: { notifiedOn }, choices: ['done'] },
      known,
    );
  }
  claim.noticeAt = known() ?? reachedAt;
  return notifiedOn;
}
