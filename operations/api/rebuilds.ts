import { z } from 'zod';
import { prose } from '../../shared/fields.ts';
import { lostFilter, recordId } from '../../shared/requests.ts';
import { pageOf } from '../../shared/views.ts';
import { askForRebuild, askForRebuildOfAll, listLost } from '../../store/rebuilds.ts';
import { isSweeping } from '../../store/sweep.ts';
import { endpoint } from './endpoint.ts';

const sweepView = z.object({ sweeping: z.boolean().describe('The workers are still going over the open cases') });

export const rebuildEndpoints = [
  endpoint({
    name: 'listLostCases',
    method: 'get',
    path: '/v1/lost-cases',
    summary: 'Open cases whose workflow was ended, and that no new one has taken up yet',
    needs: 'read',
    query: lostFilter,
    answer: pageOf(z.object({ id: z.string(), noticedAt: z.string() })),
    handle: ({ database, query }) => listLost(database, query),
  }),
  endpoint({
    name: 'rebuildCase',
    method: 'post',
    path: '/v1/cases/{id}/rebuild',
    summary: 'Give a case a workflow again. No order is sent twice',
    needs: 'operate',
    params: z.object({ id: recordId }),
    body: z.strictObject({ reason: prose }),
    answer: z.object({ id: z.string() }),
    async handle({ database, params: { id }, body, actor }) {
      await askForRebuild(database, id, actor.name, body.reason);
      return { id };
    },
  }),
  endpoint({
    name: 'rebuildAllCases',
    method: 'post',
    path: '/v1/sweep',
    summary: 'Give a workflow to every open case that lacks one, as after a restore. No order is sent twice',
    needs: 'operate',
    body: z.strictObject({ reason: prose }),
    answer: sweepView,
    async handle({ database, body, actor }) {
      await askForRebuildOfAll(database, actor.name, body.reason);
      return { sweeping: true };
    },
  }),
  endpoint({
    name: 'readSweep',
    method: 'get',
    path: '/v1/sweep',
    summary: 'Whether the open cases are still being taken up, after a restore or an upgrade',
    needs: 'read',
    answer: sweepView,
    handle: async ({ database }) => ({ sweeping: await isSweeping(database) }),
  }),
];
