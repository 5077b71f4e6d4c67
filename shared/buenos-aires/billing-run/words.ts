import type { Words } from '../../words.ts';

export const billingRunWords = {
  stages: {
    rating: ['Facturando el ciclo', 'Rating the cycle'],
    mending: ['Facturado, con cuentas por revisar', 'Rated, with accounts to review'],
    rated: ['Ciclo facturado', 'The cycle is rated'],
  },
  steps: {
    'run.requested': ['Se pidió facturar el ciclo', 'The cycle was sent for rating'],
    'run.started': ['Empieza la pasada {pass}: {accounts} cuentas', 'Pass {pass} begins: {accounts} accounts'],
    'run.progressed': ['Avance: {seen} de {accounts} cuentas', 'Progress: {seen} of {accounts} accounts'],
    'run.finished': [
      'Terminó la pasada {pass}: {billed} facturas por $ {total}; cuentas apartadas: {setAside}',
      'Pass {pass} ended: {billed} bills for $ {total}; accounts set aside: {setAside}',
    ],
  },
  deadlines: {},
  tasks: {
    'account-set-aside': ['Revisar la cuenta {accountId}, apartada', 'Review account {accountId}, set aside'],
    'more-set-aside': [
      'Revisar otras {count} cuentas apartadas, en la lista del ciclo',
      "Review {count} more accounts set aside, in the cycle's list",
    ],
    'no-readings': ['El ciclo no tiene lecturas', 'The cycle has no readings'],
  },
  orders: {},
  codes: { 'rate-again': ['facturar de nuevo', 'rate again'] },
} as const satisfies Words;
