import type { Words } from '../../words.ts';

export const revisionWords = {
  stages: {
    awaited: ['A la espera de la aprobación', 'Awaiting approval'],
    approved: ['Aprobado', 'Approved'],
    applied: ['Aplicado y difundido', 'Applied and published'],
  },
  steps: {
    'revision.due': ['Corresponde recalcular el cuadro tarifario', 'The schedule is due for recalculation'],
    'revision.approved': [
      'Cuadro aprobado, vigente desde el {validFrom}',
      'Schedule approved, in force from {validFrom}',
    ],
  },
  deadlines: { 'schedule-approval': ['aprobar el cuadro tarifario', 'approving the schedule'] },
  tasks: {
    'approval-overdue': [
      'La aprobación se demora: reclamarla a la Autoridad de Aplicación',
      'Approval is late: take it up with the authority',
    ],
    'apply-schedule': ['Cargar el cuadro vigente desde el {validFrom}', 'Load the schedule in force from {validFrom}'],
    'publish-schedule': ['Dar amplia difusión al cuadro aprobado', 'Publish the approved schedule widely'],
  },
  orders: {},
  codes: {},
} as const satisfies Words;
