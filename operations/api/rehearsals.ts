import { z } from 'zod';
import { readScenarioEvents } from '../../shared/events.ts';
import { instant } from '../../shared/fields.ts';
import { paging, rehearsalId } from '../../shared/requests.ts';
import { readSettings, scenario } from '../../shared/settings.ts';
import { intakeView, pageOf, rehearsalFileView, rehearsalView, type RehearsalFileView } from '../../shared/views.ts';
import type { Database } from '../../store/database.ts';
import { listRehearsals } from '../../store/rehearsal-lists.ts';
import { moveClock, sendToRehearsal } from '../../store/rehearsals.ts';
import { openRehearsal, readRehearsalFile, removeRehearsal, waitForRest } from '../rehearsals/rehearse.ts';
import { endpoint, schemaRef } from './endpoint.ts';
import { batchOf, eventContent } from './events.ts';

const params = z.object({ id: rehearsalId });

/** Less than the minute after which many proxies give up. */
const WAIT_MS = 50_000;

async function onceAtRest(database: Database, id: string, { signal }: Request): Promise<RehearsalFileView> {
  await waitForRest(database, id, WAIT_MS, signal);
  return readRehearsalFile(database, id);
}

export const rehearsalEndpoints = [
  endpoint({
    name: 'createRehearsal',
    method: 'post',
    path: '/v1/rehearsals',
    summary: 'Create a rehearsal. Given a whole scenario, run it and wait',
    needs: 'operate',
    body: scenario.partial(),
    status: 201,
    answer: rehearsalFileView,
    async handle({ database, body, actor, request }) {
      const opening = {
        about: body.about,
        settings: readSettings(body.settings),
        events: readScenarioEvents(batchOf(body.events ?? [])),
        until: body.until ? Date.parse(body.until) : undefined,
      };
      return onceAtRest(database, await openRehearsal(database, opening, actor.name), request);
    },
  }),
  endpoint({
    name: 'listRehearsals',
    method: 'get',
    path: '/v1/rehearsals',
    summary: 'Rehearsals, the oldest first',
    needs: 'read',
    query: paging,
    answer: pageOf(rehearsalView),
    handle: ({ database, query }) => listRehearsals(database, query),
  }),
  endpoint({
    name: 'readRehearsal',
    method: 'get',
    path: '/v1/rehearsals/{id}',
    summary: 'One rehearsal with its timeline',
    needs: 'read',
    params,
    answer: rehearsalFileView,
    handle: ({ database, params }) => readRehearsalFile(database, params.id),
  }),
  endpoint({
    name: 'sendToRehearsal',
    method: 'post',
    path: '/v1/rehearsals/{id}/events',
    summary: 'Send events of any type. They wait until the clock reaches them',
    needs: 'operate',
    params,
    content: eventContent(schemaRef('ScenarioEvent')),
    status: 202,
    answer: intakeView,
    handle: ({ database, params, body, actor }) =>
      sendToRehearsal(database, params.id, readScenarioEvents(batchOf(body)), actor.name),
  }),
  endpoint({
    name: 'advanceRehearsal',
    method: 'post',
    path: '/v1/rehearsals/{id}/advance',
    summary: 'Move the clock forward and wait for the cases to catch up',
    needs: 'operate',
    params,
    body: z.strictObject({ until: instant }),
    answer: rehearsalFileView,
    async handle({ database, params, body, request }) {
      await moveClock(database, params.id, Date.parse(body.until));
      return onceAtRest(database, params.id, request);
    },
  }),
  endpoint({
    name: 'deleteRehearsal',
    method: 'delete',
    path: '/v1/rehearsals/{id}',
    summary: 'Delete a rehearsal with its cases and workflows',
    needs: 'operate',
    params,
    answer: z.object({ deleted: z.string() }),
    async handle({ database, client, params, actor }) {
      await removeRehearsal(database, client, params.id, actor.name);
      return { deleted: params.id };
    },
  }),
];
