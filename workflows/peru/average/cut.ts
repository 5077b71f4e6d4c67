// The cut that gets a meter read: its notice, its order, and calling it off.
import { AVERAGE_CLAUSE as clause, averageRules } from '../../../shared/peru/average/rules.ts';
import { crewsStartAt } from '../../accounts/crews.ts';
import { hasGroundsToCut, reconnect, type Reading, type SupplyFile, type SupplyStory } from './average.ts';
import { hearClaims } from './claims.ts';

/** Takes the next step towards the cut. It is a power, so a person decides both the notice and the cut itself. */
export async function advanceCut(file: SupplyFile, story: SupplyStory): Promise<void> {
  const { state: supply, orders, deadlines } = file;
  const { cut, news } = supply;
  const hasGrounds = (): boolean => hasGroundsToCut(file);
  const isDue = (): boolean => hasGrounds() && deadlines.get('meter-access')?.status === 'missed';
  const mayCut = (): boolean => isDue() && !supply.heldBy;
  const ask = async (kind: 'warn-of-cut' | 'cut-for-reading', unless: () => unknown): Promise<boolean> => {
    const decision = await story.askStaff(kind, { clause, choices: ['proceed', 'decline'] }, unless);
    // The question comes back with the next bill.
    if (decision === 'decline') cut.declinedAtBill = supply.bills.length;
    return decision === 'proceed';
  };

  if (!mayCut()) {
    orders.withdraw(orders.find('cut'), isDue() ? 'claim-pending' : 'grounds-gone');
    cut.isApproved = false;
  }
  // A claim that is filed after the cut asks for the supply back, and its decision says.
  if (!isDue()) reconnect(file);
  supply.stage = supply.isOff ? 'cut' : orders.find('cut') ? 'cut-ordered' : cut.noticeAt ? 'warned' : 'averaging';
  const isOpen = hasGrounds() && cut.declinedAtBill !== supply.bills.length && !supply.isOff && !orders.open.length;

  if (isOpen && !cut.noticeAt) {
    if (await ask('warn-of-cut', () => cut.noticeAt ?? !hasGrounds())) {
      const months = supply.bills.map(({ month }) => month);
      orders.place('notice', clause, {
        notice: 'cut-for-reading',
        months,
        days: file.rule(averageRules.cutNoticeDays),
      });
    }
  } else if (isOpen && mayCut() && !cut.isApproved) {
    cut.isApproved = await ask('cut-for-reading', () => !mayCut());
  } else if (isOpen && mayCut()) {
    await orderCut(file, story, () => supply.news !== news || !mayCut());
  } else {
    const could = mayCut();
    // A doubt may withdraw the order.
    const order = orders.find('cut');
    await story.until(() => supply.news !== news || mayCut() !== could || orders.find('cut') !== order);
  }
}

/** In working hours, and only if nothing has happened since it was last found lawful. */
async function orderCut(file: SupplyFile, story: SupplyStory, hasChanged: () => boolean): Promise<void> {
  await story.until(() => file.mayHarm || hasChanged());
  if (!hasChanged()) await hearClaims(file);
  if (hasChanged()) return;
  const opensAt = await crewsStartAt(file, clause, file.now);
  if (opensAt > file.now)
    await story.until(hasChanged, {
      at: opensAt,
      summary: `${clause}: working hours begin`,
      es: 'empieza el horario hábil',
    });
  else await file.orderHarm('cut', clause, { cause: 'cut-for-reading' });
}

/** The reading was the cut's only purpose: supply does not wait for the settlement. */
export function callOffCut(file: SupplyFile, reading: Reading): void {
  const { orders } = file;
  file.state.stage = 'settling';
  file.deadlines.meet('meter-access', reading.at);
  for (const kind of ['cut', 'notice'] as const) orders.withdraw(orders.find(kind), 'meter-read');
  for (const kind of ['averages-exhausted', 'warn-of-cut', 'cut-for-reading'] as const) file.tasks.drop(kind);
  reconnect(file);
}
