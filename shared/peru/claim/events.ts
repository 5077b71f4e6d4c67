import { z } from 'zod';
import { eventType, type EventOf } from '../../process.ts';
import { contestEvents, ofContest, ofClaim } from '../contest-events.ts';

export const claimEvents = {
  'pe.claim.filed': contestEvents['pe.claim.filed'],
  'pe.claim.decided': contestEvents['pe.claim.decided'],
  'pe.claim.notified': eventType('field', ['Resolución notificada', 'Decision notified'], ofContest),
  'pe.claim.contested': contestEvents['pe.claim.contested'],
  'pe.claim.appeal-forwarded': eventType(
    'staff',
    ['Apelación elevada a la JARU', 'Appeal sent to the JARU'],
    ofContest,
  ),
  'pe.claim.appeal-decided': contestEvents['pe.claim.appeal-decided'],
  'pe.claim.withdrawn': contestEvents['pe.claim.withdrawn'],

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
