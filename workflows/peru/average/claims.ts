// No supply is cut for what is under claim (Directiva 269-2014-OS/CD art. 16.3), or against the JARU's interim measure.
import { article } from '../../../shared/peru/clauses.ts';
import { claimsAlarm, claimsOfSupply, isWon, type HeardClaim } from '../claims.ts';
import { hasGroundsToCut, reconnect, type SupplyFile, type SupplyStory } from './average.ts';

/** For as long as the case runs. */
export async function followClaims(file: SupplyFile, story: SupplyStory): Promise<void> {
  for (;;) {
    await story.until(() => hasGroundsToCut(file));
    const pending = await hearClaims(file);
    await story.untilNews(() => !hasGroundsToCut(file), claimsAlarm(pending));
  }
}

/** Returns those that hold the cut back. */
export async function hearClaims(file: SupplyFile): Promise<HeardClaim[]> {
  const supply = file.state;
  const { cut } = supply;
  const clause = article('16.3', file.today);
  const claims = await claimsOfSupply(file);
  const againstCut = claims.filter(({ filing }) => filing?.matter === 'cut');

  const won = againstCut.find(
    ({ ending }) => ending && isWon(ending.outcome) && ending.at > (cut.noticeAt ?? Infinity),
  );
  if (won) {
    file.step('cut.overturned', clause, { claimId: won.claimId });
    file.deadlines.drop('meter-access');
    cut.noticeAt = undefined;
    cut.declinedAtBill = supply.bills.length;
  }

  const pending = claims.filter((claim) => claim.interimMeasure ?? (againstCut.includes(claim) && !claim.ending));
  const claimId = pending[0]?.claimId;
  if (claimId && claimId !== supply.heldBy) file.step('cut.held', clause, { claimId });
  if (won ?? claimId !== supply.heldBy) supply.news += 1;
  supply.heldBy = claimId;
  if (pending.some(({ interimMeasure }) => interimMeasure === 'reconnect')) reconnect(file);
  return pending;
}
