import type { AccountEvent } from '../../../shared/colombia-supply/account-events.ts';
import type { CaseFile } from '../../kit/case-file.ts';

/** Whether the subject's account has a hold or a specially protected customer now. */
export async function isBarred(file: Pick<CaseFile, 'recall' | 'today'>): Promise<boolean> {
  const events = await file.recall<AccountEvent>([
    'co.hold.placed',
    'co.hold.lifted',
    'co.protection.granted',
    'co.protection.ended',
  ]);
  const holds = new Set<string>();
  let isProtected = false;
  for (const { type, data } of events) {
    if (type === 'co.hold.lifted') holds.delete(data.holdId);
    else if (type !== 'co.hold.placed') isProtected = type === 'co.protection.granted';
    else if (data.until === undefined || data.until >= file.today) holds.add(data.holdId);
  }
  return isProtected || holds.size > 0;
}
