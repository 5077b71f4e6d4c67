import type { Regime } from '../process.ts';
import { accountProcess } from './account/index.ts';
import { accountRules } from './account/rules.ts';
import { billingRunProcess } from './billing-run/index.ts';
import { capacityProcess } from './capacity/index.ts';
import { capacityRules } from './capacity/rules.ts';
import { bandHours } from './meter-rules.ts';
import { reserveProcess } from './reserve/index.ts';
import { reserveRules } from './reserve/rules.ts';
import { revisionProcess } from './revision/index.ts';
import { revisionRules } from './revision/rules.ts';
import { seasonalProcess } from './seasonal/index.ts';
import { seasonalRules } from './seasonal/rules.ts';
import { tariffRules } from './tariff-rules.ts';

export const buenosAires: Regime = {
  name: 'buenos-aires',
  country: 'AR',
  title: ['Buenos Aires: régimen tarifario', 'Buenos Aires: the tariff regime'],
  processes: [accountProcess, capacityProcess, reserveProcess, seasonalProcess, revisionProcess, billingRunProcess],
  paymentFeed: ['ar.payment.received'],
  rules: [
    ...Object.values(bandHours),
    ...Object.values(accountRules),
    ...Object.values(capacityRules),
    ...Object.values(reserveRules),
    ...Object.values(seasonalRules),
    ...Object.values(revisionRules),
    ...tariffRules,
  ],
};
