import { CancellationScope, sleep, upsertSearchAttributes } from '@temporalio/workflow';
import { SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import type { CycleTimer } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';
import { SUMMARY_LENGTH } from '../kit/status.ts';
import { purposeOf } from './details.ts';

/** The one timer of a cycle. Unlike that of a `condition`, it outlives each batch, so mail costs no new one. */
export class SharedTimer {
  private readonly ring: () => void;
  private running?: { at: Instant; scope: CancellationScope };
  private shownAt?: Instant;

  constructor(ring: () => void) {
    this.ring = ring;
  }

  set(next?: CycleTimer): void {
    this.show(next?.at);
    if (next?.at === this.running?.at) return;
    this.running?.scope.cancel();
    this.running = undefined;
    if (!next) return;

    const scope = new CancellationScope();
    const summary = purposeOf(next).slice(0, SUMMARY_LENGTH);
    this.running = { at: next.at, scope };
    scope
      .run(() => sleep(Math.max(1, next.at - Date.now()), { summary }))
      .then(
        () => this.fired(scope),
        // It was moved, or the workflow is being cancelled.
        () => {},
      );
  }

  private fired(scope: CancellationScope): void {
    if (this.running?.scope === scope) this.running = undefined;
    this.ring();
  }

  private show(at?: Instant): void {
    if (at === this.shownAt) return;
    this.shownAt = at;
    upsertSearchAttributes([{ key: SEARCH_ATTRIBUTES.nextDeadline, value: at === undefined ? null : new Date(at) }]);
  }
}
