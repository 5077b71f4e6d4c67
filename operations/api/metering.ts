import { z } from 'zod';
import { meterFileOptions, meterView } from '../../shared/buenos-aires/meter-data.ts';
import { identifier } from '../../shared/fields.ts';
import { paging, rehearsalId } from '../../shared/requests.ts';
import { pageOf } from '../../shared/views.ts';
import { listCycleBills } from '../../store/cycle-bills.ts';
import { readOverrides } from '../../store/rules.ts';
import { spoolBody } from '../files/bytes.ts';
import { readMeterFile } from '../files/meter-file.ts';
import { endpoint, takesFile } from './endpoint.ts';

const cycleBill = z.object({
  account: z.string(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  bill: z.record(z.string(), z.unknown()).nullable().describe('The result of `ar.bill`'),
  problem: z.string().nullable().describe('Why the account was set aside'),
});

export const meteringEndpoints = [
  endpoint({
    name: 'readMeterFile',
    method: 'post',
    path: '/v1/meter-files',
    summary: "A Buenos Aires meter's CSV or xlsx file, summed by month and band. Nothing is stored",
    needs: 'read',
    query: meterFileOptions,
    ...takesFile,
    answer: z.object({ result: meterView, steps: z.array(z.unknown()) }),
    async handle({ database, request, query }) {
      const { overrides } = await readOverrides(database);
      const file = await spoolBody(request);
      return readMeterFile(file.fd, query, overrides).finally(() => file.close());
    },
  }),
  endpoint({
    name: 'listCycleBills',
    method: 'get',
    path: '/v1/cycles/{cycle}/bills',
    summary: "A billing run's bills, and the accounts that it set aside",
    needs: 'read',
    params: z.object({ cycle: identifier }),
    query: paging.extend({
      account: identifier.optional(),
      status: z.enum(['billed', 'set-aside']).optional(),
      rehearsal: rehearsalId.optional(),
    }),
    answer: pageOf(cycleBill),
    handle: ({ database, params, query }) => listCycleBills(database, params.cycle, query),
  }),
];
