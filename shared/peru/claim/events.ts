import { z } from 'zod';
import { date, identifier, positive, quantity } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';

/** `caseId` names the recovery that a claim contests. */
const ofClaim = { claimId: identifier };
const ofContest = { ...ofClaim, caseId: identifier.optional() };

const ruling = {
  ...ofContest,
  outcome: z.enum(['granted', 'partly-granted', 'denied']),
  /** The part of the disputed amount that the customer need not pay, when the claim is granted in part. */
  grantedAmount: quantity.optional(),
};
const onlyInPart = ({ outcome, grantedAmount }: { outcome: string; grantedAmount?: string }): boolean =>
  grantedAmount === undefined || outcome === 'partly-granted';
const IN_PART = 'goes only with the outcome partly-granted';

export const claimEvents = {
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
  'pe.claim.notified': eventType('field', ['Resolución notificada', 'Decision notified'], ofContest),
  'pe.claim.contested': eventType('staff', ['Recurso presentado', 'Decision contested'], {
    ...ofContest,
    remedy: z.enum(['reconsideration', 'appeal']),
  }),
  'pe.claim.appeal-forwarded': eventType(
    'staff',
    ['Apelación elevada a la JARU', 'Appeal sent to the JARU'],
    ofContest,
  ),
  'pe.claim.appeal-decided': checked(
    eventType('staff', ['Apelación resuelta por la JARU', 'Appeal decided by the JARU'], ruling),
    'grantedAmount',
    IN_PART,
    onlyInPart,
  ),
  'pe.claim.withdrawn': eventType('staff', ['Desistimiento del reclamo', 'Claim withdrawn'], ofContest),

  'pe.claim.test-offered': eventType(
    'field',
    ['Usuario informado del contraste', 'Customer told of the meter test'],
    ofClaim,
  ),
  'pe.claim.test-requested': eventType('staff', ['Contraste solicitado', 'Meter test requested'], ofClaim),
  'pe.claim.meter-intervened': eventType(
    'field',
    ['Medidor en reclamo intervenido o inspeccionado', 'Meter under claim opened or inspected'],
    ofClaim,
  ),
  'pe.claim.meter-tested': eventType('field', ['Medidor en reclamo probado', 'Meter under claim tested'], {
    ...ofClaim,
    result: z.enum(['sound', 'defective']),
    /** The company's own test counts only against it. Left out, the tester is an independent one. */
    testedBy: z.enum(['independent', 'company']).optional(),
  }),
  'pe.claim.replacement-announced': eventType(
    'field',
    ['Reemplazo del medidor en reclamo avisado', 'Replacement of the meter under claim announced'],
    ofClaim,
  ),
  'pe.claim.meter-replaced': eventType(
    'field',
    ['Medidor en reclamo reemplazado', 'Meter under claim replaced'],
    ofClaim,
  ),
};

export type ClaimEvent = EventOf<typeof claimEvents>;
