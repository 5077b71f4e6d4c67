// Who is in the area, and the energy that weighs their charges: arts. 1, 3 and 4.
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { sum } from '../../shared/decimal.ts';
import { shiftMonth } from '../../shared/time.ts';
import { LAG, lastReport, nextVersion, rowsOf, sheetOf, type AreaFile, type Level } from './area.ts';

export async function checkMembers(file: AreaFile): Promise<void> {
  const area = file.state;
  const clause = creg058('art. 1');
  const { result } = await file.calculate('co.area.membership', clause, { on: `${area.month}-01` });
  area.members = result.members
    .filter((one) => one.area.toLowerCase() === file.ref.subject.toLowerCase())
    .map(({ id }) => id);
  if (!area.members.length) return;
  const reporting = Object.values(area.books).flatMap(({ rows }) => Object.values(rows).map(({ key }) => key.id));
  for (const operatorId of new Set([...area.members, ...reporting])) {
    const doubts = [
      ['not-a-member', area.members],
      ['silent-member', reporting],
    ] as const;
    for (const [kind, expectedIn] of doubts) {
      if (expectedIn.includes(operatorId)) file.tasks.drop(kind, operatorId);
      else file.tasks.ask(kind, { key: operatorId, clause, data: { operatorId }, choices: ['dismiss'] });
    }
  }
}

/** Publishes the energy of two months before, and again only if a correction changed it. */
export function publishEnergy(file: AreaFile, level: Level): void {
  const area = file.state;
  const book = area.books[level];
  const month = shiftMonth(area.month, -LAG);
  const rows = rowsOf(area, level, area.month).map(([name, row]) => {
    const own = lastReport(row.energy, month);
    const retailers = lastReport(row.retailersEnergy, month);
    return {
      name,
      key: row.key,
      kwh: (own ?? retailers)?.value ?? '0',
      used: own?.month ?? (retailers ? 'retailers' : 'zero'),
    };
  });
  const sheet = sheetOf(book, month);
  const energy = Object.fromEntries(rows.map(({ name, kwh }) => [name, kwh]));
  if (JSON.stringify(energy) === JSON.stringify(sheet.energy)) return;
  sheet.energy = energy;
  for (const { key, used } of rows.filter((row) => row.used !== month)) {
    file.step('report.missing', creg058('art. 3'), { operatorId: key.id, month, level, report: 'energy', used });
  }
  file.step('energy.published', creg058('art. 4'), {
    month,
    level,
    version: nextVersion(sheet, 'energy'),
    forMonth: area.month,
    kwh: sum(Object.values(energy)).toString(),
    operators: rows.map(({ key, kwh, used }) => ({ ...key, kwh, used })),
    retailers: [...book.retailers],
  });
}
