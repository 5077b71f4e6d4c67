import { z } from 'zod';
import { date, identifier, positive, quantity } from '../fields.ts';
import { checked, eventType, type EventOf } from '../process.ts';

export const ofClaim = { claimId: identifier };
/** `caseId` names the recovery that a claim contests. */
export const ofContest = { ...ofClaim, caseId: identifier.optional() };

const ruling = {
  ...ofContest,
  outcome: z.enum(['granted', 'partly-granted', 'denied']),
  /** The part of the disputed amount that the customer need not pay, when the claim is granted in part. */
  grantedAmount: quantity.optional(),
};
const onlyInPart = ({ outcome, grantedAmount }: { outcome: string; grantedAmount?: string }): boolean =>
  grantedAmount === undefined || outcome === 'partly-granted';
const IN_PART = 'goes only with the outcome partly-granted';

/** A claim's events that also reach a recovery, when they carry its `caseId`. */
export const contestEvents = {
  'pe.claim.filed': eventType('staff', ['Reclamo presentado', 'Claim filed'], {
    ...ofContest,
    matter: z.enum(['excessive-consumption', 'billing-error', 'undue-charge', 'recovery', 'cut', 'other']),
    disputedAmount: positive.optional(),
    billId: identifier.optional(),
    tariffOption: z
      .string()
      .regex(/^[BM]T\d[A-Z]?$/, 'must be a tariff option, such as BT5B or MT3')
      .optional(),
    meterKind: z.enum(['electromechanical', 'electronic']).optional(),
    meterInstalledOn: date.optional(),
    massMemory: z.boolean().optional(),
  }),
  'pe.claim.decided': checked(
    eventType('staff', ['Reclamo o reconsideración resueltos', 'Claim or reconsideration decided'], ruling),
    'grantedAmount',
    IN_PART,
    onlyInPart,
  ),
  'pe.claim.contested': eventType('staff', ['Recurso presentado', 'Decision contested'], {
    ...ofContest,
    remedy: z.enum(['reconsideration', 'appeal']),
  }),
  'pe.claim.appeal-decided': checked(
    eventType('staff', ['Apelación resuelta por la JARU', 'Appeal decided by the JARU'], ruling),
    'grantedAmount',
    IN_PART,
    onlyInPart,
  ),
  'pe.claim.withdrawn': eventType('staff', ['Desistimiento del reclamo', 'Claim withdrawn'], ofContest),
};

export type ContestEvent = EventOf<typeof contestEvents>;
