import type { Regime } from '../process.ts';
import { accountRules } from './account/rules.ts';
import { account } from './account/index.ts';
import { contractProcesses, contractRules } from './contracts/index.ts';
import { billingRun } from './billing-run/index.ts';
import { bandHours } from './meter-rules.ts';
import { tariffRules } from './tariff-rules.ts';

export const buenosAires: Regime = {
  name: 'buenos-aires',
  country: 'AR',
  title: ['Buenos Aires: régimen tarifario', 'Buenos Aires: the tariff regime'],
  processes: [account, ...contractProcesses, billingRun],
  paymentFeed: ['ar.payment.received'],
  rules: [...Object.values(bandHours), ...Object.values(accountRules), ...Object.values(contractRules), ...tariffRules],
};
