// Where a cycle stands, in words for Temporal UI.
import { COUNTED_UP_TO, type CycleStatus, type CycleTimer } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';
import { plain } from '../kit/status.ts';

export const countOf = (accounts: number): string => `${accounts}${accounts < COUNTED_UP_TO ? '' : ' or more'}`;

export function purposeOf({ accounts, caseId, summary }: CycleTimer): string {
  return plain(`${summary} (${accounts === 1 ? caseId : `${countOf(accounts)} accounts, such as ${caseId}`})`);
}

const timeOf = (at: Instant): string => new Date(at).toISOString().replace(/\.\d+/, '');

export function detailsOf({ asOf, billed, paid, overdue, handedOver, waiting, nextTimer }: CycleStatus): string {
  return [
    `**${billed + paid + overdue} accounts: ${billed} billed, ${paid} paid, ${overdue} overdue**`,
    '',
    `- Handed over to their own workflows: ${handedOver}`,
    `- Waiting for a batch: ${countOf(waiting)}`,
    `- Next timer: ${nextTimer ? `${timeOf(nextTimer.at)}. ${purposeOf(nextTimer)}` : 'none'}`,
    '',
    `As of ${timeOf(asOf)}.`,
  ].join('\n');
}
