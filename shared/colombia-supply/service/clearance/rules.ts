import { term } from '../rules.ts';

export const clearanceRules = {
  clearanceDays: term(
    'clearance.business-days',
    5,
    '25.6.2',
    'Días hábiles para responder el paz y salvo',
    'Business days to answer on clearance',
  ),
  afterDecisionDays: term(
    'clearance.after-decision-business-days',
    5,
    '25.6.2',
    'Días hábiles de espera tras notificar la decisión',
    'Business days to wait after notice of the decision',
  ),
};
