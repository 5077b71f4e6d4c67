import { run, on, tasks } from './setup.ts';

test('the authority has ten business days to approve a schedule, and silence approves nothing', async () => {
  // From Monday 18 May 2026, past the holiday of the 25th.
  const t = await run([
    on('05-18', 'ar.revision.due', { revisionId: 'V' }),
    on('06-05', 'ar.revision.approved', { revisionId: 'V', validFrom: '2026-06-05' }),
  ]);
  expect(t.data('deadline.missed')).toMatchObject([{ dueOn: '2026-06-02', owedBy: 'authority' }]);
  expect(tasks(t)).toEqual(['approval-overdue', 'apply-schedule', 'publish-schedule']);
});
