// The fees for restoring a supply and for checking a connection (18.3, 20.5, 20.6).
import { feeRules, type Fee } from '../../../shared/colombia-supply/rules.ts';
import { decimal, type DecimalText } from '../../../shared/decimal.ts';
import type { Instant } from '../../../shared/time.ts';
import { RESTORATION, type AccountFile, type Outage } from './account.ts';
import { handToBilling } from './charges.ts';

export function feeFor(file: AccountFile, fee: Fee, at: Instant): DecimalText {
  return file.rule(feeRules[fee][file.state.customer?.class ?? 'residential'], file.dateOf(at));
}

export function restorationFee(file: AccountFile, { ownFee, kind }: Outage, at: Instant): DecimalText {
  return ownFee ?? feeFor(file, RESTORATION[kind], at);
}

export function chargeFee(file: AccountFile, outage: Outage, fee: DecimalText): void {
  handToBilling(file, decimal(fee), '18.3, 20.5', { concept: `${RESTORATION[outage.kind]}-fee` });
  outage.restoration = { state: 'charged', fee };
}

export function returnFee(file: AccountFile, outage: Outage): void {
  if (outage.restoration.state !== 'charged') return;
  handToBilling(file, decimal(outage.restoration.fee).neg(), '20.5', { concept: `${RESTORATION[outage.kind]}-fee` });
  outage.restoration = { state: 'free' };
}
