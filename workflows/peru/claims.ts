// The supply's claims, as its recoveries, refunds and averages hear of them.
import type { Alarm, ConsultedCase } from '../../shared/cases.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import type { Instant } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';

export interface HeardClaim {
  claimId: string;
  /** An interim measure may come before the claim. */
  filing?: { at: Instant; matter: string; caseId?: string };
  ending?: { at: Instant; outcome: string; grantedAmount?: DecimalText };
  /** It was decided in time, and the term to notify has passed with no word. The notice may only be unreported. */
  lacksNotice: boolean;
  /** A measure to refund is on record as carried out. */
  wasRefunded: boolean;
  /** The JARU's interim measure, while it is in force. */
  interimMeasure?: string;
  /** The claim has had the meter's replacement ordered, or recorded. */
  replacement?: { at?: Instant };
  wakesAt?: Instant;
}

const STEPS = [
  'claim.filed',
  'claim.granted-by-silence',
  'claim-settlement.ordered',
  'measure.complied',
  'interim.granted',
  'interim.ended',
  'meter-replacement.ordered',
  'meter.replaced',
];

export async function claimsOfSupply(file: Pick<CaseFile, 'consult'>): Promise<HeardClaim[]> {
  return (await file.consult('pe-claim', STEPS)).map(heardClaim);
}

function heardClaim({ key = '', steps, wakesAt }: ConsultedCase): HeardClaim {
  const last = <Fields>(...names: string[]): (Fields & { at: Instant; step: string }) | undefined => {
    const found = steps.findLast(({ step }) => names.includes(step));
    return found && { ...(found.data as Fields), at: found.at, step: found.step };
  };
  const interim = last<{ measure: string }>('interim.granted', 'interim.ended');
  const filing = last<NonNullable<HeardClaim['filing']> & { general?: boolean }>('claim.filed');
  const replaced = last('meter.replaced');
  return {
    claimId: key,
    filing: filing?.general ? undefined : filing,
    ending: last('claim-settlement.ordered'),
    lacksNotice: last<{ missed: string }>('claim.granted-by-silence')?.missed === 'claim-notice',
    wasRefunded: steps.some(({ step, data }) => step === 'measure.complied' && data.measure === 'refund'),
    interimMeasure: interim?.step === 'interim.granted' ? interim.measure : undefined,
    replacement: (replaced ?? last('meter-replacement.ordered')) && { at: replaced?.at },
    wakesAt,
  };
}

/** When time alone may end one of them. */
export function claimsAlarm(claims: HeardClaim[]): Alarm | undefined {
  const at = Math.min(...claims.map(({ wakesAt = Infinity }) => wakesAt));
  if (at === Infinity) return undefined;
  return { at, summary: 'Directiva de reclamos: a term of a claim ends', es: 'termina un plazo de un reclamo' };
}

export const isWon = (outcome: string): boolean => ['granted', 'partly-granted', 'agreed'].includes(outcome);
