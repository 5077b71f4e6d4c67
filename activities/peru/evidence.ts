import { z } from 'zod';
import { date } from '../../shared/fields.ts';
import {
  isMisuse,
  requirementsOf,
  SUBSTITUTES,
  type Cause,
  type Evidence,
  type Finding,
  type Requirements,
} from '../../shared/peru/findings.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import * as schemas from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';

export function checkedRequirements(cause: Cause, finding?: Finding): Requirements {
  const requirements = requirementsOf(cause, finding);
  if (requirements.cause !== cause) refuse('finding', `${finding} is a case of ${requirements.cause}, not of ${cause}`);
  return requirements;
}

export const evidence = calculation({
  title: ['Pruebas que faltan para un recupero', 'Evidence that a recovery lacks'],
  input: z.strictObject({
    cause: schemas.cause,
    finding: schemas.finding.optional(),
    on: date,
    evidence: schemas.evidence.default([]),
  }),
  example: {
    cause: 'tampering',
    finding: 'counter-phase',
    on: '2026-07-22',
    evidence: ['dated-photographs', 'diagram'],
  },
  run(
    { cause, finding, on, evidence: held },
    sheet,
  ): { complete: boolean; required: Evidence[]; missing: Evidence[]; warnings: Evidence[]; clause: string } {
    const { evidence: own, testerEvidence, clause } = checkedRequirements(cause, finding);
    const required = [...(testerEvidence && held.includes('meter-test') ? testerEvidence : own)];
    const videoServes = finding === 'bypass-line' && held.includes('dated-video');
    const absent = required.filter(
      (proof) =>
        !held.some((one) => one === proof || one === SUBSTITUTES[proof]) &&
        !(proof === 'dated-photographs' && videoServes),
    );
    const noticeWaived = isMisuse(cause) && !sheet.rule(rules.noticeRequired, on);
    const warnings = absent.filter((proof) => proof === 'prior-notice' && noticeWaived);
    const missing = absent.filter((proof) => !warnings.includes(proof));
    sheet.step(
      'missing',
      'required − held − warnings',
      { required, held, warnings },
      missing.join(', ') || 'none',
      clause,
    );
    return { complete: missing.length === 0, required, missing, warnings, clause };
  },
});
