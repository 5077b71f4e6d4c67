import { z } from 'zod';
import { brakeLimits, brakeReason, brakeView } from '../../shared/brakes.ts';
import { line } from '../../shared/fields.ts';
import { pageOf } from '../../shared/views.ts';
import { engageBrake, listBrakes, readBrake, releaseBrake, setBrakeLimits } from '../../store/brakes.ts';
import { endpoint } from './endpoint.ts';

const change = {
  method: 'post',
  needs: 'operate',
  params: z.object({ regime: line(100) }),
  answer: brakeView,
} as const;

export const brakeEndpoints = [
  endpoint({
    name: 'listBrakes',
    method: 'get',
    path: '/v1/brakes',
    summary: "Each regime's brake on harmful orders",
    needs: 'read',
    answer: pageOf(brakeView),
    handle: async ({ database }) => ({ items: await listBrakes(database), next: null }),
  }),
  endpoint({
    ...change,
    name: 'engageBrake',
    path: '/v1/brakes/{regime}/engagement',
    summary: "Hold all of a regime's harmful orders",
    body: brakeReason,
    async handle({ database, params: { regime }, body, actor }) {
      await engageBrake(database, regime, actor.name, body.reason);
      return readBrake(database, regime);
    },
  }),
  endpoint({
    ...change,
    name: 'releaseBrake',
    path: '/v1/brakes/{regime}/release',
    summary: 'Release the brake. Each held order is checked again',
    body: brakeReason,
    async handle({ database, params: { regime }, body, actor }) {
      await releaseBrake(database, regime, actor.name, body.reason);
      return readBrake(database, regime);
    },
  }),
  endpoint({
    ...change,
    name: 'setBrakeLimits',
    path: '/v1/brakes/{regime}/limits',
    summary: 'Set when the brake engages by itself. A limit that is left out stays as it is',
    body: brakeLimits,
    async handle({ database, params: { regime }, body, actor }) {
      await setBrakeLimits(database, regime, actor.name, body);
      return readBrake(database, regime);
    },
  }),
];
