import { z } from 'zod';
import { keyName, newKey, revocation } from '../../shared/requests.ts';
import { keyView, newKeyView, pageOf } from '../../shared/views.ts';
import { createKey, listKeys, revokeKey } from '../../store/keys.ts';
import { endpoint } from './endpoint.ts';

export const keyEndpoints = [
  endpoint({
    name: 'listKeys',
    method: 'get',
    path: '/v1/keys',
    summary: 'Keys, with who made and revoked each and why',
    needs: 'manage-keys',
    answer: pageOf(keyView),
    handle: async ({ database }) => ({ items: await listKeys(database), next: null }),
  }),
  endpoint({
    name: 'createKey',
    method: 'post',
    path: '/v1/keys',
    summary: 'Create a key',
    needs: 'manage-keys',
    body: newKey,
    status: 201,
    answer: newKeyView,
    handle: ({ database, body, actor }) => createKey(database, body, actor.name),
  }),
  endpoint({
    name: 'revokeKey',
    method: 'post',
    path: '/v1/keys/{name}/revocation',
    summary: 'Revoke a key, at once',
    needs: 'manage-keys',
    params: z.object({ name: keyName }),
    body: revocation,
    answer: keyView,
    handle: ({ database, params, body, actor }) => revokeKey(database, params.name, actor.name, body.reason),
  }),
];
