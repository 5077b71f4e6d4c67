import { rulesSince } from '../../rules.ts';
import { subanexo, SUBANEXO_SINCE } from '../clauses.ts';

const { count } = rulesSince(SUBANEXO_SINCE);

export const APPROVAL_CLAUSE = subanexo('art. 27');

export const revisionRules = {
  approvalDays: count('ar.schedule.approval-business-days', 10, APPROVAL_CLAUSE, [
    'Días hábiles para aprobar un cuadro tarifario',
    'Business days to approve a schedule',
  ]),
};
