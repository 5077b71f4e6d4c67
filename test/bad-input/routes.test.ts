import fc from 'fast-check';
import { endpoints } from '../../operations/api/app.ts';
import { createConsole } from '../../operations/console/app.tsx';
import { serveIdleApi, storeTurn, type IdleApi } from '../support/api.ts';
import { visitor } from '../support/console.ts';
import { runs } from './mutations.ts';

let api: IdleApi;
beforeAll(async () => {
  api = await serveIdleApi();
  await storeTurn(api.database, 'roles', {});
});
afterAll(() => api.stop());

const EVERYONE = ['admin', 'billing', 'operator', 'viewer'];
const PUBLIC = /^\/(assets\/|language$|sign-in$|sign-out$)/;

function allowedIn(method: string, path: string) {
  if (
    ['/import', '/new-case'].includes(path) ||
    /\/(correct|void)$/.test(path) ||
    path.endsWith('type=co.order.executed')
  )
    return ['admin', 'billing', 'operator'];
  return method === 'POST' || /\/(customer|tasks\/x|record|new-case\/)/.test(path) ? ['admin', 'operator'] : EVERYONE;
}

test('each route of the console turns away strangers and the wrong roles, and no others', async () => {
  const stranger = await visitor(api);
  const staff = await Promise.all(EVERYONE.map((name) => visitor(api, name)));
  const routes = createConsole(api).routes.filter(
    ({ method, path }) => method !== 'ALL' && !PUBLIC.test(path) && !path.endsWith('*'),
  );
  expect(routes.length).toBeGreaterThan(25);
  for (const { method, path: pattern } of routes) {
    const filled = pattern
      .replace('/cases/:id', '/cases/co-account:roles'.replace(':', '%3A'))
      .replace(':process', 'co-account')
      .replace(/:\w+\{(\w+).*\}/, '$1')
      .replace(/:\w+/g, 'x');
    // A person's act, and a result from the field.
    const queries = /record|new-case\//.test(filled) ? ['?type=co.hold.placed', '?type=co.order.executed'] : [''];
    for (const path of queries.map((query) => filled + query)) {
      const form = method === 'POST' ? {} : undefined;
      expect([path, (await stranger(path, form)).path]).toEqual([path, expect.stringMatching(/^\/sign-in/)]);
      const statuses = await Promise.all(staff.map(async (ask) => (await ask(path, form)).status));
      const admitted = EVERYONE.filter((_, at) => statuses[at] !== 403);
      expect([method, path, admitted]).toEqual([method, path, allowedIn(method, path)]);
      expect([method, path, statuses.filter((status) => status >= 500)]).toEqual([method, path, []]);
    }
  }
});

test('any cursor or filter gives a page, or is refused by its name', async () => {
  const times = ['2026-03-02T09:00:00.000000Z', '2026-02-30T09:00:00Z', '0000-01-01T00:00:00Z', '2999-12-31T23:59:59Z'];
  const scrap = fc.constantFrom(
    ...times,
    '',
    '0',
    '-1',
    '1.5',
    '9'.repeat(30),
    '\0',
    "'",
    '%',
    'é',
    '2100-12-31',
    'true',
  );
  const cursor = fc.oneof(fc.array(scrap, { maxLength: 2 }), fc.jsonValue());
  const values = fc.oneof(
    scrap,
    cursor.map((place) => Buffer.from(JSON.stringify(place)).toString('base64url')),
  );
  const lists = endpoints.filter(({ method, query }) => method === 'get' && query?.shape?.after);
  expect(lists.length).toBeGreaterThan(4);
  const faults = [];
  for (const { path, query } of lists) {
    const names = fc.oneof(fc.constant('after'), fc.constantFrom(...Object.keys(query.shape)));
    for (const [name, value] of fc.sample(fc.tuple(names, values), runs(40))) {
      const url = `${path.replace(/\{\w+\}/g, 'x')}?${new URLSearchParams({ [name]: value })}`;
      const { status, body } = await api.call('GET', url);
      if (![200, 404].includes(status) && !(status === 400 && body.errors[0]?.field)) faults.push([url, status]);
    }
  }
  expect(faults).toEqual([]);
});
