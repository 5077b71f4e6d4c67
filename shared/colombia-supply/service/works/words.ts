import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const worksWords = {
  stages: {
    required: ['Obras exigidas', 'Works required'],
    overdue: ['Plazo vencido', 'Overdue'],
    closed: ['Terminado', 'Closed'],
  },
  steps: {
    ...sharedSteps,
    'co.works.required': ['Obras solicitadas al cliente', 'Works required of the customer'],
    'co.works.closed': ['Obras cerradas: {outcome}', 'Works closed: {outcome}'],
  },
  deadlines: { works: ['ejecutar las obras', 'doing the works'] },
  tasks: {
    'record-cause': [
      'Verificar las obras y, si faltan, registrar en la cuenta la causal {causeId} (obras no ejecutadas)',
      'Check the works and, if undone, record cause {causeId} (works not done) on the account',
    ],
    'remove-cause': [
      'Si se registró la causal {causeId} en la cuenta, registrar que cesó',
      'If cause {causeId} was recorded on the account, record that it is gone',
    ],
  },
  orders: { ...sharedOrders },
  codes: { completed: ['ejecutadas', 'completed'], waived: ['ya no se exigen', 'no longer required'] },
} as const satisfies Words;
