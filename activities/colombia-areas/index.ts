import { charge } from './charge.ts';
import { membership } from './membership.ts';
import { overpayment } from './overpayment.ts';
import { ownerDiscount } from './owner-discount.ts';
import { revenue } from './revenue.ts';
import { transitionMonths } from './transition-months.ts';
import { transitionScope } from './transition-scope.ts';
import { transition } from './transition.ts';

export const areaCalculations = {
  'co.area.charge': charge,
  'co.area.membership': membership,
  'co.area.overpayment': overpayment,
  'co.area.owner-discount': ownerDiscount,
  'co.area.revenue': revenue,
  'co.area.transition': transition,
  'co.area.transition-months': transitionMonths,
  'co.area.transition-scope': transitionScope,
};
