// Whether each outage was lawful, and what follows for its fee.
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { wasBilledBeforePlazos, wasOwedBack, type AccountFile, type Ground, type Outage } from './account.ts';
import { isByAgreement, isCleared } from './conditions.ts';
import { chargeFee, restorationFee, returnFee } from './fees.ts';
import { causesOf, cutGrounds, suspensionGrounds, wasDue, type Facts } from './grounds.ts';

/** Judges each outage again, since a payment or a hold from before it may come to light after it. */
export function judgeOutages(file: AccountFile, known: Facts): void {
  for (const outage of file.state.outages) {
    if (outage.from < file.state.closedBefore || (outage.undue && wasOwedBack(outage))) continue;
    const facts = { ...known, minimumDebt: outage.minimumDebt };
    if (!wasOwedBack(outage) || !outage.causes.length) outage.causes = causesOf(groundsOf(facts, outage));
    const undue = !wasDue(facts, outage);
    if (undue && !outage.undue) file.step(`${outage.kind}.undue`, contract(outage.kind === 'cut' ? '20.4' : '20.1'));
    outage.undue = undue;
    if (undue) returnFee(file, outage);
    else if (outage.restoration.state === 'fee-in-doubt') judgeFee(file, facts, outage);
  }
}

function groundsOf(facts: Facts, outage: Outage): Ground[] {
  if (outage.kind === 'suspension') return suspensionGrounds(facts, outage.from);
  return outage.decision?.grounds ?? cutGrounds(facts, outage.from);
}

/** The crew's report may overtake the payment. The fee is due if, by the facts' own times, the supply was owed back. */
function judgeFee(file: AccountFile, facts: Facts, outage: Outage): void {
  const { to = file.now } = outage;
  const isFree = isByAgreement(outage) && !file.rule(accountRules.voluntaryFeeCharged);
  if (isFree || wasBilledBeforePlazos(file.state, to)) return;
  const fee = restorationFee(file, outage, to);
  if (isCleared(file, facts, outage, fee, to)) chargeFee(file, outage, fee);
}
