import { searchCases } from '../../store/search.ts';
import { storeTurn } from '../support/api.ts';
import { createDatabase } from '../support/servers.ts';

test('staff find a case by its account, its id or any number that its steps name', async () => {
  const { database } = await createDatabase();
  const step = (data: object) => ({ at: 0, step: 'bill.issued', clause: '1', data });
  await storeTurn(database, '007', { steps: [step({ billId: 'FE-1', amount: '900' }), step({ billId: 'FE-1' })] });
  await storeTurn(database, '007', { steps: [step({ billIds: ['FE-1', 'FE-2'] })] });
  await storeTurn(database, '001', { steps: [step({ paymentId: '007' })] });
  const found = async (text: string) => (await searchCases(database, text)).map(({ subject }) => subject);

  for (const text of ['co-account:007', 'FE-1', ' fe-2 ']) expect(await found(text)).toEqual(['007']);
  expect(await found('007')).toEqual(['007', '001']);
  for (const text of ['', '7', '900', 'FE-%', "'", '\0']) expect(await found(text)).toEqual([]);
  await database.end();
});
