// The way from an event, wherever it is shown, to the pages that take it back.
import { commonEvents } from '../../../shared/events.ts';
import { may, mayVoid } from '../../../shared/roles.ts';
import type { CaseView, EventView } from '../../../shared/views.ts';
import { casePath } from '../page/layout.tsx';
import { eventTitle } from '../page/parts.tsx';
import { t, visit, type Html } from '../page/visit.ts';

export type Action = 'correct' | 'void';
type InCase = Pick<CaseView, 'id' | 'rehearsal'>;

/** A decision is made again on its task, and a void has nothing to put right, so neither has a form. */
export function actionsOn({ rehearsal }: InCase, { type }: EventView): Action[] {
  const { actor } = visit();
  if (rehearsal ? !may(actor, 'operate') : !mayVoid(actor, type)) return [];
  return commonEvents.has(type) ? ['void'] : ['correct', 'void'];
}

export const actionText = (action: Action): string =>
  action === 'void' ? t('Anular', 'Void') : t('Corregir', 'Correct');

export function CorrectionLinks({ file, event }: { file: InCase; event: EventView }): Html {
  const actions = event.voided ? [] : actionsOn(file, event);
  if (!actions.length) return <></>;
  const query = new URLSearchParams({ source: event.source, event: event.id });
  return (
    <div class="row corrections no-print">
      {actions.map((action) => (
        <a href={`${casePath(file.id)}/${action}?${query}`} aria-label={`${actionText(action)}: ${eventTitle(event)}`}>
          {actionText(action)}
        </a>
      ))}
    </div>
  );
}
