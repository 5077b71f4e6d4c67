// What the scenarios of unregistered energy and deviations share. Importing it starts an engine for the test file.
import { deviationLetters } from '../../shared/colombia-supply/deviation/letters.ts';
import { unregisteredLetters } from '../../shared/colombia-supply/unregistered/letters.ts';
import { penFor } from '../../shared/letters.ts';
import { rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

export const run = (events, settings?) => rehearsed(engine.database, '10-01', events, settings);
export const amounts = (t, kind = 'charge') => t.data(`${kind}.ordered`).map(({ amount }) => amount);
export const letters = (t) =>
  JSON.stringify(
    t.data('notice.ordered').map((data) =>
      ({ ...deviationLetters, ...unregisteredLetters })[`notice:${data.notice}`](data, {
        ...penFor('CO'),
        word: String,
      }),
    ),
  );
