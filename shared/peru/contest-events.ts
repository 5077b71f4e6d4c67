import { z } from 'zod';
import { date, identifier, month, oldDate, positive, quantity } from '../fields.ts';
import { checked, eventType, type EventOf, type EventType } from '../process.ts';
import type { Phrase } from '../words.ts';
import { channels, codesOf, improperGrounds, matters, measures, outcomes, requirements } from './claim-codes.ts';
import { highSeasonMonths, history, tariffOption } from './schemas.ts';

export const ofClaim = { claimId: identifier };
/** `caseId` names the recovery that a claim contests. */
export const ofContest = { ...ofClaim, caseId: identifier.optional() };

export const lacks = z
  .array(z.enum(codesOf(requirements)))
  .min(1)
  .max(20)
  .describe('What it lacks to be admitted');
export const measure = z.enum(codesOf(measures));
/** What the company must do, and its last day. */
export const remedy = { measure: measure.optional(), complyBy: date.optional() };

/** For the test that the company must make unasked. Without `history`, the loaded consumption serves. */
export const claimFigures = {
  billMonth: month.optional().describe('The month of the bill that is claimed'),
  history: history.optional(),
  highSeasonMonths,
};

const ruling = {
  ...ofContest,
  outcome: z.enum(codesOf(outcomes)),
  /** The part of the disputed amount that the customer need not pay, when the claim is granted in part. */
  grantedAmount: quantity.optional(),
  ground: z.enum(codesOf(improperGrounds)).optional().describe('Why it is improper'),
  ...remedy,
};

function rulingType(title: Phrase): EventType<z.ZodObject<typeof ruling, z.core.$strict>> {
  let type = eventType('staff', title, ruling);
  const only = (field: keyof typeof ruling, ...allowed: string[]): void => {
    const message = `goes only with the outcome ${allowed.join(' or ')}`;
    type = checked(type, field, message, (data) => data[field] === undefined || allowed.includes(data.outcome));
  };
  only('grantedAmount', 'partly-granted');
  only('ground', 'improper');
  only('measure', 'granted', 'partly-granted');
  only('complyBy', 'granted', 'partly-granted');
  return type;
}

/** A claim's events that also reach a recovery, when they carry its `caseId`. */
export const contestEvents = {
  'pe.claim.filed': eventType('staff', ['Reclamo presentado', 'Claim filed'], {
    ...ofContest,
    matter: z.enum(codesOf(matters)),
    disputedAmount: positive.optional(),
    billId: identifier.optional(),
    tariffOption: tariffOption.optional(),
    meterKind: z.enum(['electromechanical', 'electronic']).optional(),
    meterInstalledOn: oldDate.optional(),
    massMemory: z.boolean().optional(),
    channel: z.enum(codesOf(channels)).optional(),
    paidOn: oldDate.optional().describe('When the disputed amount was paid, if it was'),
    general: z.boolean().optional().describe('It is about collective interests, and so is for Osinergmin'),
    lacks: lacks.optional(),
    distanceDays: z
      .int()
      .min(1)
      .max(60)
      .optional()
      .describe("The término de la distancia, added to the customer's terms"),
    ...claimFigures,
  }),
  'pe.claim.decided': rulingType(['Reclamo o reconsideración resueltos', 'Claim or reconsideration decided']),
  'pe.claim.contested': eventType('staff', ['Recurso presentado', 'Decision contested'], {
    ...ofContest,
    remedy: z.enum(['reconsideration', 'appeal']),
    lacks: lacks.optional(),
  }),
  'pe.claim.appeal-decided': rulingType(['Apelación resuelta por la JARU', 'Appeal decided by the JARU']),
  'pe.claim.withdrawn': eventType('staff', ['Desistimiento del reclamo', 'Claim withdrawn'], ofContest),
};

export type ContestEvent = EventOf<typeof contestEvents>;
