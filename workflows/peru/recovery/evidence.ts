import { rr } from '../../../shared/peru/clauses.ts';
import type { Evidence } from '../../../shared/peru/findings.ts';
import { ask, type Detection, type File, type RecoveryStory } from './recovery.ts';

/** Keeps a task open for the proofs that the finding lacks, until the first charge. */
export async function gatherEvidence(file: File, story: RecoveryStory, detection: Detection): Promise<void> {
  const { state } = file;
  const isOver = (): boolean => state.outcome !== undefined || state.charges.length > 0;
  let before: Evidence[] | undefined;
  while (!isOver()) {
    const { cause, finding, on } = detection;
    const { evidence } = state;
    const hasNews = (): boolean => state.evidence.length !== evidence.length || detection.finding !== finding;
    const { result, steps } = await file.calculate('pe.evidence', rr('6.2'), { cause, finding, on, evidence });
    const { missing, warnings, clause } = result;
    state.missingEvidence = missing;
    if (warnings.length && !before) file.step('evidence.warning', clause, { warnings });
    if (!missing.length && before?.length !== 0) file.step('evidence.complete', clause, { evidence }, steps);
    // The report must carry these papers, so those that came after it go out on their own.
    if (
      !missing.length &&
      before?.length &&
      state.deliveries.length &&
      cause !== 'billing-error' &&
      cause !== 'meter-error'
    ) {
      file.orders.issue('notice', rr('7.3.2'), {
        notice: 'recovery-evidence',
        caseId: file.ref.key,
        attachments: evidence,
      });
    }
    before = missing;
    if (missing.length) await ask(file, story, 'evidence-missing', { clause, data: { missing } }, hasNews);
    else await story.until(() => hasNews() || isOver());
  }
}
