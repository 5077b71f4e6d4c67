import { z } from 'zod';
import { date, identifier, quantity } from '../../fields.ts';
import { eventType, type EventOf } from '../../process.ts';
import { claimFigures, contestEvents, lacks, measure, ofContest, ofClaim, remedy } from '../contest-events.ts';
import { codesOf, complaintGrounds, measureSources, meetings } from '../claim-codes.ts';

const meeting = z.enum(codesOf(meetings));
const orderedBy = z.enum(codesOf(measureSources)).optional().describe('What ordered it, if several measures are owed');
const ofComplaint = { ...ofContest, complaintId: identifier };

const courseEvents = {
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
  'pe.claim.annulled': eventType('staff', ['Nulidad notificada por la JARU', 'Nullity notified by the JARU'], {
    ...ofContest,
    businessDays: z.int().min(1).max(120).describe('The term that the JARU gives to decide again'),
  }),
  'pe.claim.mending-requested': eventType('field', ['Subsanación requerida', 'Customer asked to mend an omission'], {
    ...ofContest,
    lacks: lacks.optional(),
  }),
  'pe.claim.mended': eventType('staff', ['Omisión subsanada', 'Omission mended'], ofContest),
  'pe.claim.meeting-called': eventType(
    'staff',
    ['Citación a trato directo o conciliación', 'Talks or conciliation called'],
    {
      ...ofContest,
      meeting,
      meetsOn: date,
    },
  ),
  'pe.claim.agreed': eventType('staff', ['Acuerdo de partes o conciliación', 'Agreement or conciliation'], {
    ...ofContest,
    meeting: meeting.optional(),
    partial: z.boolean().optional().describe('The claim goes on for what was not agreed'),
    grantedAmount: quantity.optional(),
    ...remedy,
  }),
  'pe.claim.term-suspended': eventType('staff', ['Plazo del reclamo suspendido', "The claim's term suspended"], {
    ...ofContest,
    until: date.describe('The last day to obtain the information'),
  }),
  'pe.claim.term-resumed': eventType(
    'staff',
    ['Información recibida: se reanuda el plazo', 'Information received: the term resumes'],
    ofContest,
  ),
};

/** What may come before a claim is filed, or after it is final. */
const sideEvents = {
  'pe.claim.registered': eventType('field', ['Número de registro remitido', 'Registration number sent'], ofContest),
  'pe.claim.referred': eventType('staff', ['Remitido a Osinergmin como denuncia', 'Referred to Osinergmin'], ofContest),
  'pe.claim.measure-set': eventType('staff', ['Medida correctiva y su plazo', 'Corrective measure and its term'], {
    ...ofContest,
    measure,
    complyBy: date,
  }),
  'pe.claim.complied': eventType('field', ['Medida cumplida', 'Measure carried out'], { ...ofContest, orderedBy }),
  'pe.claim.compliance-reported': eventType('staff', ['Cumplimiento informado', 'Compliance reported'], ofContest),
  'pe.claim.interim-granted': eventType('staff', ['Medida cautelar notificada', 'Interim measure notified'], {
    ...ofContest,
    measure,
    complyBy: date.optional(),
  }),
  'pe.claim.interim-contested': eventType(
    'staff',
    ['Medida cautelar impugnada', 'Interim measure contested'],
    ofContest,
  ),
  'pe.claim.interim-lifted': eventType('staff', ['Medida cautelar levantada', 'Interim measure lifted'], ofContest),
  'pe.claim.complaint-received': eventType('staff', ['Queja recibida o trasladada', 'Queja received or passed on'], {
    ...ofComplaint,
    ground: z.enum(codesOf(complaintGrounds)),
  }),
  'pe.claim.complaint-answered': eventType(
    'staff',
    ['Descargos de la queja remitidos', 'Reply to the queja sent'],
    ofComplaint,
  ),
  'pe.claim.complaint-decided': eventType('staff', ['Queja resuelta por la JARU', 'Queja decided by the JARU'], {
    ...ofComplaint,
    outcome: z.enum(['granted', 'denied', 'inadmissible', 'improper']),
    ...remedy,
  }),
};

const proofEvents = {
  'pe.claim.figures-reported': eventType('system', ['Cifras del reclamo', 'Figures for the claim'], {
    ...ofClaim,
    ...claimFigures,
  }),
  'pe.claim.inspected': eventType(
    'field',
    ['Inspección de campo, sin intervenir el medidor', 'Field inspection, with the meter untouched'],
    ofClaim,
  ),
  'pe.claim.billing-reviewed': eventType('staff', ['Facturación revisada (Reporte 1)', 'Billing reviewed (Report 1)'], {
    ...ofClaim,
    errorFound: z.boolean(),
  }),
  'pe.claim.cut-reviewed': eventType('staff', ['Corte evaluado (Reporte 2)', 'Cut reviewed (Report 2)'], ofClaim),
  'pe.claim.insulation-tested': eventType('field', ['Prueba de aislamiento hecha', 'Insulation tested'], ofClaim),
  'pe.claim.tests-opposed': eventType(
    'field',
    ['El usuario se opuso a las pruebas', 'The customer refused the tests'],
    ofClaim,
  ),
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

export const claimEvents = { ...courseEvents, ...proofEvents, ...sideEvents };

export type ClaimEvent = EventOf<typeof claimEvents>;
