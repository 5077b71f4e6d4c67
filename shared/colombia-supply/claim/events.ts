import { z } from 'zod';
import { identifier, positive } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { accountEvents } from '../account-events.ts';

const claimId = identifier;
const appealId = identifier;
const businessDays = z.int().min(1).max(365).describe('The business days set for taking the evidence');

const EVIDENCE = ['Decretar pruebas', 'Order evidence'] as const;
const CITED = ['Registrar el envío de la citación', 'Record that the citation was sent'] as const;
const AVISO = ['Registrar la entrega del aviso', 'Record delivery of the aviso'] as const;
const FORWARDED = [
  'Registrar la remisión a la Superintendencia',
  'Record that the file went to the Superintendencia',
] as const;

const decided = eventType('staff', ['Registrar la decisión de un reclamo', 'Record the decision on a claim'], {
  claimId,
  outcome: z.enum(['granted', 'partly-granted', 'denied']),
  grantedAmount: positive.optional().describe('If partly granted: all that the customer is relieved of so far'),
  by: z.enum(['company', 'superintendencia']).default('company'),
});

export const claimEvents = {
  'co.claim.filed': accountEvents['co.claim.filed'],
  'co.claim.evidence-ordered': eventType('staff', EVIDENCE, { claimId, businessDays }),
  'co.claim.decided': checked(
    decided,
    'grantedAmount',
    'must be given if the outcome is partly-granted, and only then',
    ({ outcome, grantedAmount }) => (outcome === 'partly-granted') === (grantedAmount !== undefined),
  ),
  'co.claim.cited': eventType('field', CITED, { claimId }),
  'co.claim.notified': eventType(
    'field',
    ['Registrar la notificación de la respuesta', 'Record notice of the answer'],
    { claimId },
  ),
  'co.claim.aviso-delivered': eventType('field', AVISO, { claimId }),
  'co.claim.contested': eventType(
    'staff',
    ['Radicar la reposición de un reclamo', 'File for reconsideration of a claim'],
    {
      claimId,
      subsidiaryAppeal: accountEvents['co.appeal.filed'].data.shape.subsidiaryAppeal,
    },
  ),
  'co.claim.forwarded': eventType('staff', FORWARDED, { claimId }),
};

export const appealEvents = {
  'co.appeal.filed': accountEvents['co.appeal.filed'],
  'co.appeal.evidence-ordered': eventType('staff', EVIDENCE, { appealId, businessDays }),
  'co.appeal.decided': accountEvents['co.appeal.decided'],
  'co.appeal.cited': eventType('field', CITED, { appealId }),
  'co.appeal.notified': accountEvents['co.appeal.notified'],
  'co.appeal.aviso-delivered': eventType('field', AVISO, { appealId }),
  'co.appeal.forwarded': eventType('staff', FORWARDED, { appealId }),
};

export type ClaimEvent = EventOf<typeof claimEvents & typeof appealEvents>;
