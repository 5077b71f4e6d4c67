import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const clearanceWords = {
  stages: {
    checking: ['En verificación', 'Being checked'],
    withheld: ['Retenido por investigación', 'Withheld during an investigation'],
    cleared: ['A paz y salvo', 'Cleared'],
    owing: ['Con facturas en mora', 'Bills are overdue'],
  },
  steps: {
    ...sharedSteps,
    'co.clearance.requested': ['Paz y salvo solicitado', 'Clearance requested'],
    'co.clearance.checked': ['Estado de la cuenta verificado', 'Account checked'],
    'co.clearance.answered': ['Respuesta de paz y salvo entregada', 'Answer on clearance delivered'],
    'co.clearance.investigation-ended': ['Investigación concluida', 'Investigation concluded'],
  },
  deadlines: { answer: ['responder la solicitud de paz y salvo', 'answering the request for clearance'] },
  tasks: {
    check: ['Verificar deudas e investigaciones de la cuenta', 'Check the account for debts and investigations'],
    answer: ['Entregar la respuesta y registrar la entrega', 'Deliver the answer and record it'],
  },
  orders: { ...sharedOrders },
  codes: {},
} as const satisfies Words;
