import { arrearsDates, punitiveInterest } from './arrears.ts';
import { backBilling } from './back-billing.ts';
import { bill } from './bill.ts';
import { classify } from './classify.ts';
import { meterData } from './meter-data.ts';
import { powerFactor } from './power-factor.ts';
import { reconnectionCapacity } from './reconnection-capacity.ts';
import { seasonal } from './seasonal.ts';
import { serviceCharge } from './service-charges.ts';
import { transformerLosses } from './transformer-losses.ts';
import { undeclaredEquipment } from './undeclared-equipment.ts';

export const buenosAiresCalculations = {
  'ar.arrears-dates': arrearsDates,
  'ar.punitive-interest': punitiveInterest,
  'ar.meter-data': meterData,
  'ar.back-billing': backBilling,
  'ar.bill': bill,
  'ar.classify': classify,
  'ar.power-factor': powerFactor,
  'ar.reconnection-capacity': reconnectionCapacity,
  'ar.seasonal': seasonal,
  'ar.service-charges': serviceCharge,
  'ar.transformer-losses': transformerLosses,
  'ar.undeclared-equipment': undeclaredEquipment,
};
