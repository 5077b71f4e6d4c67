import { z } from 'zod';
import { paging, recordId } from '../../shared/requests.ts';
import { cycleView, pageOf, type CycleView } from '../../shared/views.ts';
import { listCycles, readCycle, type CycleRecord } from '../../store/cycles/reads.ts';
import { temporalUrl } from './cases.ts';
import { endpoint, type Services } from './endpoint.ts';

const linked = (services: Services, cycle: CycleRecord): CycleView => ({
  ...cycle,
  temporalUrl: temporalUrl(services, cycle.id),
});

export const cycleEndpoints = [
  endpoint({
    name: 'listBillingCycles',
    method: 'get',
    path: '/v1/billing-cycles',
    summary: 'Billing cycles that have accounts, with how those stand and how their bills were collected',
    needs: 'read',
    query: paging,
    answer: pageOf(cycleView),
    async handle({ query, ...services }) {
      const { items, next } = await listCycles(services.database, query);
      return { items: items.map((cycle) => linked(services, cycle)), next };
    },
  }),
  endpoint({
    name: 'readBillingCycle',
    method: 'get',
    path: '/v1/billing-cycles/{id}',
    summary: 'One billing cycle',
    needs: 'read',
    params: z.object({ id: recordId }),
    answer: cycleView,
    handle: async ({ params: { id }, ...services }) => linked(services, await readCycle(services.database, id)),
  }),
];
