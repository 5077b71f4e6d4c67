import { z } from 'zod';
import { prose } from '../../shared/fields.ts';
import { lostFilter, recordId } from '../../shared/requests.ts';
import { pageOf } from '../../shared/views.ts';
import { askForRebuild, listLost } from '../../store/rebuilds.ts';
import { endpoint } from './endpoint.ts';

export const rebuildEndpoints = [
  endpoint({
    name: 'listLostCases',
    method: 'get',
    path: '/v1/lost-cases',
    summary: 'Open cases whose workflow was ended',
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
];
