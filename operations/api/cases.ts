import { z } from 'zod';
import {
  caseFilter,
  caseOptions,
  deadlineFilter,
  decision,
  orderFilter,
  paging,
  recordId,
  settlementFilter,
  taskFilter,
} from '../../shared/requests.ts';
import {
  caseFileView,
  caseView,
  deadlineView,
  feedView,
  intakeView,
  orderView,
  pageOf,
  stepView,
  taskView,
} from '../../shared/views.ts';
import { decideTask } from '../../store/decisions.ts';
import { listCases, listDeadlines, listOrders, listSettlements, listTasks, readCase } from '../../store/lists.ts';
import { readFeed } from '../../store/outbox.ts';
import { readCaseWithSummary } from '../summary.ts';
import { endpoint, type Services } from './endpoint.ts';

const byId = z.object({ id: recordId });

export function temporalUrl({ client, temporalUiUrl }: Services, workflowId: string): string | null {
  if (!temporalUiUrl) return null;
  const path = ['namespaces', client.options.namespace, 'workflows', workflowId].map(encodeURIComponent).join('/');
  return `${temporalUiUrl.replace(/\/$/, '')}/${path}`;
}

export const caseEndpoints = [
  endpoint({
    name: 'listCases',
    method: 'get',
    path: '/v1/cases',
    summary: 'Cases, by id',
    needs: 'read',
    query: caseFilter,
    answer: pageOf(caseView),
    handle: ({ database, query }) => listCases(database, query),
  }),
  endpoint({
    name: 'readCase',
    method: 'get',
    path: '/v1/cases/{id}',
    summary: "One case with its timeline, deadlines, tasks and orders, and an account's summary",
    needs: 'read',
    params: byId,
    query: caseOptions,
    answer: caseFileView,
    async handle({ params: { id }, query: { summary = true }, ...services }) {
      const file = await (summary ? readCaseWithSummary : readCase)(services.database, id);
      return { ...file, temporalUrl: temporalUrl(services, file.workflowId) };
    },
  }),
  endpoint({
    name: 'listSettlements',
    method: 'get',
    path: '/v1/settlements',
    summary: "Every version of a distribution area's energy, charges and revenue, with its inputs",
    needs: 'read',
    query: settlementFilter,
    answer: pageOf(stepView),
    handle: ({ database, query }) => listSettlements(database, query),
  }),
  endpoint({
    name: 'listDeadlines',
    method: 'get',
    path: '/v1/deadlines',
    summary: 'Deadlines, the earliest first',
    needs: 'read',
    query: deadlineFilter,
    answer: pageOf(deadlineView),
    handle: ({ database, query }) => listDeadlines(database, query),
  }),
  endpoint({
    name: 'listTasks',
    method: 'get',
    path: '/v1/tasks',
    summary: 'Tasks, the oldest first',
    needs: 'read',
    query: taskFilter,
    answer: pageOf(taskView),
    handle: ({ database, query }) => listTasks(database, query),
  }),
  endpoint({
    name: 'decideTask',
    method: 'post',
    path: '/v1/tasks/{id}/decision',
    summary: 'Decide an open task, live or rehearsed',
    needs: 'operate',
    params: byId,
    body: decision,
    status: 202,
    answer: intakeView,
    handle: ({ database, params, body, actor }) => decideTask(database, params.id, body, actor.name),
  }),
  endpoint({
    name: 'listOrders',
    method: 'get',
    path: '/v1/orders',
    summary: 'Orders, the oldest first',
    needs: 'read',
    query: orderFilter,
    answer: pageOf(orderView),
    handle: ({ database, query }) => listOrders(database, query),
  }),
  endpoint({
    name: 'readFeed',
    method: 'get',
    path: '/v1/orders/feed',
    summary: 'Orders issued and withdrawn, for a system that polls',
    needs: 'read',
    query: paging,
    answer: feedView,
    handle: ({ database, query }) => readFeed(database, query),
  }),
];
