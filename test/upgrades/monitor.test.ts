import { claimMail } from '../../store/inbox.ts';
import { callOnLost } from '../../store/rebuilds.ts';
import { RELEASE } from '../../workers/release.ts';
import { accept, payment, storeTurn } from '../support/api.ts';
import { createDatabase } from '../support/servers.ts';

test("a run that the relay ended, to replace another release's, is not taken for a lost one", async () => {
  const { database } = await createDatabase();
  try {
    const releases = { replaced: 'earlier', failed: 'earlier', terminated: RELEASE };
    for (const [subject, release] of Object.entries(releases))
      await storeTurn(database, subject, { release, run: 'R' });
    for (const subject of ['replaced', 'terminated']) await accept(database, payment(subject));
    expect(await claimMail(database, { urgent: false, window: 9, release: RELEASE })).toHaveLength(2);

    const ended = Object.keys(releases).map((one) => ({
      caseId: `co-account:${one}`,
      runId: 'R',
      closedAt: new Date(),
    }));
    expect((await callOnLost(database, ended, RELEASE)).sort()).toEqual(['co-account:failed', 'co-account:terminated']);
  } finally {
    await database.end();
  }
});
