import { z } from 'zod';
import { calculate, calculations } from '../../activities/calculations.ts';
import { line } from '../../shared/fields.ts';
import { dayChange, holidayFilter, ruleChange, ruleFilter } from '../../shared/requests.ts';
import { readRuleChange } from '../../shared/settings.ts';
import { calculationView, holidayView, pageOf, ruleView, workingView } from '../../shared/views.ts';
import { changeRules, readOverrides } from '../../store/rules.ts';
import { readSchedules } from '../../store/schedules.ts';
import { withSchedules } from '../input/priced-input.ts';
import { listHolidays, listRules } from '../rules/rules.ts';
import { endpoint, schemaRef } from './endpoint.ts';

export const ruleEndpoints = [
  endpoint({
    name: 'listRules',
    method: 'get',
    path: '/v1/rules',
    summary: 'Rule values, with their clauses, dates and changes',
    needs: 'read',
    query: ruleFilter,
    answer: pageOf(ruleView),
    handle: async ({ database, query }) => ({ items: await listRules(database, query.on), next: null }),
  }),
  endpoint({
    name: 'changeRule',
    method: 'post',
    path: '/v1/rules/{key}',
    summary: 'Change a value from a date on. Running deadlines are counted again',
    needs: 'operate',
    params: z.object({ key: line(200) }),
    body: ruleChange,
    answer: ruleView,
    async handle({ database, params: { key }, body: { value, from, reason }, actor }) {
      await changeRules(database, [readRuleChange(key, value, from)], actor.name, reason);
      return (await listRules(database, from)).find((rule) => rule.key === key)!;
    },
  }),
  endpoint({
    name: 'listHolidays',
    method: 'get',
    path: '/v1/holidays',
    summary: "A year's holidays, with the distributor's changes",
    needs: 'read',
    query: holidayFilter,
    answer: pageOf(holidayView),
    handle: async ({ database, query }) => ({
      items: await listHolidays(database, query.country, query.year),
      next: null,
    }),
  }),
  endpoint({
    name: 'changeHoliday',
    method: 'post',
    path: '/v1/holidays',
    summary: 'Make a date a holiday or a business day. Running deadlines are counted again',
    needs: 'operate',
    body: dayChange,
    answer: holidayView,
    async handle({ database, body: { reason, ...change }, actor }) {
      await changeRules(database, [change], actor.name, reason);
      const holidays = await listHolidays(database, change.country, Number(change.date.slice(0, 4)));
      return holidays.find(({ date }) => date === change.date)!;
    },
  }),
  endpoint({
    name: 'listCalculations',
    method: 'get',
    path: '/v1/calculations',
    summary: 'Calculations, each with a valid input',
    needs: 'read',
    answer: pageOf(calculationView),
    handle: async () => ({
      items: Object.entries(calculations).map(([name, { title, example }]) => ({
        name,
        title: { es: title[0], en: title[1] },
        example,
      })),
      next: null,
    }),
  }),
  ...Object.entries(calculations).map(([name, { title }]) =>
    endpoint({
      name: `calculate.${name}`,
      method: 'post',
      path: `/v1/calculations/${name}`,
      summary: title[1],
      needs: 'read',
      content: { 'application/json': schemaRef(`calculation.${name}`) },
      answer: z.object({ result: z.unknown(), steps: z.array(workingView) }),
      async handle({ database, body }) {
        const input = await withSchedules(name, body, (...wanted) => readSchedules(database, ...wanted));
        return calculate(name, input, (await readOverrides(database)).overrides);
      },
    }),
  ),
];
