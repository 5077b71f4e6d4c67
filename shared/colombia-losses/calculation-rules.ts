import { rulesSince } from '../rules.ts';
import { creg172 } from './clauses.ts';

export const ISSUED_ON = '2011-12-01';

const { averaged, choice, count, decimal, divisor, flag, percentile } = rulesSince(ISSUED_ON);

export const calculationRules = {
  pathShare: decimal('co.loss-plan.goals.largest-share', '0.4', creg172('anexo 1.1'), [
    'Parte de la reducción total que no puede alcanzarse en un año',
    'Share of the whole reduction that no year may reach',
  ]),
  pathFromStart: flag('co.loss-plan.goals.limit-first-year', false, creg172('anexo 1.1'), [
    'El límite rige también entre el índice inicial y la segunda meta',
    'The limit also holds between the initial index and the second goal',
  ]),

  returnRate: decimal('co.loss-plan.cost.return-rate', '0.13', creg172('anexo 2.1'), [
    'Tasa de retorno',
    'Rate of return',
  ]),
  useAssetYears: divisor('co.loss-plan.cost.use-asset-years', 30, creg172('anexo 2.1'), [
    'Años de la anualidad de los activos de uso',
    'Years of the annuity for use assets',
  ]),
  otherAssetYears: divisor('co.loss-plan.cost.other-asset-years', 5, creg172('anexo 2.1'), [
    'Años de la anualidad de los demás activos',
    'Years of the annuity for other assets',
  ]),
  expenseYears: divisor('co.loss-plan.cost.expense-years', 5, creg172('anexo 2.1'), [
    'Años en que se reparten los costos y gastos',
    'Years over which expenses are spread',
  ]),
  expensePercentile: percentile('co.loss-plan.cost.expense-percentile', '0.75', creg172('anexo 2.1'), [
    'Percentil para el operador que no reportó gastos, como fracción',
    'Percentile for an operator that reported no expenses, as a fraction',
  ]),
  projectedMonths: count('co.loss-plan.cost.projected-months', 3, creg172('anexo 6.2b'), [
    'Meses de ingresos proyectados que se restan al cambiar la meta final',
    'Months of projected income deducted when the final goal changes',
  ]),

  salesFrom: count('co.loss-plan.sales.first-month-back', 14, creg172('anexo 3.1'), [
    'Meses hacia atrás hasta el primer mes de ventas',
    'Months back to the first month of sales',
  ]),
  salesUntil: count('co.loss-plan.sales.last-month-back', 3, creg172('anexo 3.1'), [
    'Meses hacia atrás hasta el último mes de ventas',
    'Months back to the last month of sales',
  ]),
  averagedMonths: averaged('co.loss-plan.sales.averaged-months', 6, creg172('anexo 3.1'), [
    'Meses promediados cuando falta uno',
    'Months averaged when one is missing',
  ]),
  groupedLossFactor: decimal('co.loss-plan.settlement.grouped-loss-factor', '0.019', creg172('anexo 3.2, 8.3'), [
    'Psf de las fronteras que agrupan usuarios',
    'Psf for boundaries that group customers',
  ]),

  level4Share: decimal('co.loss-plan.balance.level-4-share', '0.3', creg172('anexo 4.1.1, 4.2.1'), [
    'Parte de las ventas desde la cual se excluye el nivel 4',
    'Share of sales from which level 4 is left out',
  ]),
  level4Losses: choice(['on-input', 'on-sales'])(
    'co.loss-plan.balance.level-4-losses',
    'on-input',
    creg172('anexo 4.1.1, 4.2.1'),
    [
      'Base de las pérdidas que afectan las ventas de nivel 4 excluidas',
      'Base of the losses added to the level 4 sales left out',
    ],
  ),

  unchangedPeriods: count('co.loss-plan.recognised.last-unchanged-period', 2, creg172('anexo 5.1'), [
    'Último período con las pérdidas reconocidas vigentes',
    'Last period at the losses already recognised',
  ]),
  halfwayPeriods: count('co.loss-plan.recognised.last-halfway-period', 4, creg172('anexo 5.1'), [
    'Último período con el promedio de los dos índices',
    'Last period at the mean of the two indices',
  ]),
  technicalDeduction: decimal('co.loss-plan.recognised.technical-deduction', '0.017', creg172('anexo 5.2.3'), [
    'Descuento a las pérdidas técnicas de referencia',
    'Deduction from the reference technical losses',
  ]),

  highCostRatio: decimal('co.loss-plan.tolerance.high-cost-ratio', '0.9', creg172('anexo 6.1.5'), [
    'Factor de costo sobre el cual el costo es alto',
    'Cost ratio above which the cost is high',
  ]),
  middleCostRatio: decimal('co.loss-plan.tolerance.middle-cost-ratio', '0.8', creg172('anexo 6.1.5'), [
    'Factor de costo sobre el cual el costo es medio',
    'Cost ratio above which the cost is middling',
  ]),
  lowCostRatio: decimal('co.loss-plan.tolerance.low-cost-ratio', '0.6', creg172('anexo 6.1.5'), [
    'Factor de costo sobre el cual el costo es bajo',
    'Cost ratio above which the cost is low',
  ]),
  highCostTolerance: decimal('co.loss-plan.tolerance.high-cost', '0.002', creg172('anexo 6.1.5'), [
    'Tolerancia con costo alto',
    'Tolerance at a high cost',
  ]),
  middleCostTolerance: decimal('co.loss-plan.tolerance.middle-cost', '0.004', creg172('anexo 6.1.5'), [
    'Tolerancia con costo medio',
    'Tolerance at a middling cost',
  ]),
  lowCostTolerance: decimal('co.loss-plan.tolerance.low-cost', '0.006', creg172('anexo 6.1.5'), [
    'Tolerancia con costo bajo',
    'Tolerance at a low cost',
  ]),
  lowestCostTolerance: decimal('co.loss-plan.tolerance.lowest-cost', '0.008', creg172('anexo 6.1.5'), [
    'Tolerancia con el costo más bajo',
    'Tolerance at the lowest cost',
  ]),

  mismatchShare: decimal('co.loss-plan.links.largest-mismatch', '0.05', creg172('anexo 7.1'), [
    'Parte de los usuarios que puede diferir del SUI',
    'Share of customers that may differ from the SUI',
  ]),

  bankRateMultiple: decimal('co.loss-plan.refund.bank-rate-multiple', '1.5', creg172('anexo 8.1.1'), [
    'Veces el interés bancario corriente',
    'Multiple of the current bank rate',
  ]),
  refundMonths: divisor('co.loss-plan.refund.months', 12, creg172('art. 15, anexo 8.1.1'), [
    'Meses de devolución de los ingresos del operador',
    "Months over which the operator's income is returned",
  ]),
  trustRefundMonths: divisor('co.loss-plan.refund.trust-months', 6, creg172('art. 16, anexo 8.2'), [
    'Meses de devolución del encargo fiduciario',
    'Months over which the trust is returned',
  ]),
};
