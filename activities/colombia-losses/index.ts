import { balance, lossesToDistribute } from './balance.ts';
import { charge } from './charge.ts';
import { goals, linkCheck, tolerance } from './compliance.ts';
import { annualCost, revisedCost } from './cost.ts';
import { recognisedExpenses } from './recognised-expenses.ts';
import { recognisedLosses } from './recognised-losses.ts';
import { refund, refundCharge } from './refund.ts';
import { sales } from './sales.ts';
import { settlement } from './settlement.ts';

export const lossCalculations = {
  'co.loss-plan.goals': goals,
  'co.loss-plan.recognised-expenses': recognisedExpenses,
  'co.loss-plan.annual-cost': annualCost,
  'co.loss-plan.sales': sales,
  'co.loss-plan.charge': charge,
  'co.loss-plan.settlement': settlement,
  'co.loss-plan.balance': balance,
  'co.loss-plan.losses-to-distribute': lossesToDistribute,
  'co.loss-plan.recognised-losses': recognisedLosses,
  'co.loss-plan.tolerance': tolerance,
  'co.loss-plan.revised-cost': revisedCost,
  'co.loss-plan.link-check': linkCheck,
  'co.loss-plan.refund': refund,
  'co.loss-plan.refund-charge': refundCharge,
};
