import { bill } from './bill.ts';
import { classify } from './classify.ts';
import { powerFactor } from './power-factor.ts';
import { reconnectionCapacity } from './reconnection-capacity.ts';
import { backBilling, seasonal } from './seasonal.ts';
import { serviceCharge } from './service-charges.ts';
import { transformerLosses } from './transformer-losses.ts';
import { undeclaredEquipment } from './undeclared-equipment.ts';

export const tariffCalculations = {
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
