import { refuse } from '../../shared/refusal.ts';
import { previewRequest, REQUEST_LIMITS } from '../../shared/requests.ts';
import { intakeView, previewView } from '../../shared/views.ts';
import { sendEvents } from '../input/events.ts';
import { preview } from '../input/preview.ts';
import { endpoint, schemaRef } from './endpoint.ts';

/** The forms of a body that holds one `event` or a batch of them. */
export function eventContent(event: object): Record<string, object> {
  const batch = { type: 'array', items: event, maxItems: REQUEST_LIMITS.events };
  return {
    'application/json': { oneOf: [event, batch] },
    'application/cloudevents+json': event,
    'application/cloudevents-batch+json': batch,
  };
}

export function batchOf(body: unknown): unknown[] {
  const batch: unknown[] = Array.isArray(body) ? body : [body];
  if (batch.length > REQUEST_LIMITS.events) {
    refuse('events', `a batch holds at most ${REQUEST_LIMITS.events}, and this has ${batch.length}`, 'too-large');
  }
  return batch;
}

export const eventEndpoints = [
  endpoint({
    name: 'sendEvents',
    method: 'post',
    path: '/v1/events',
    summary: 'Store one event or a batch, whole or not at all. A known id with other content is a 409',
    needs: 'send',
    content: eventContent(schemaRef('Event')),
    status: 202,
    answer: intakeView,
    handle: ({ database, body, actor }) => sendEvents(database, batchOf(body), actor),
  }),
  endpoint({
    name: 'previewEvents',
    method: 'post',
    path: '/v1/previews',
    summary: 'What these events would lead to, now or by a later date. Nothing is stored',
    needs: 'read',
    body: previewRequest,
    answer: previewView,
    handle: ({ database, body, actor }) => preview(database, body, actor.name),
  }),
];
