import type { Process } from '../../process.ts';
import type { Rule } from '../../rules.ts';
import { clearanceProcess } from './clearance/index.ts';
import { clearanceRules } from './clearance/rules.ts';
import { connectionProcess } from './connection/index.ts';
import { connectionAnswerDays, connectionRules } from './connection/rules.ts';
import { feasibilityLimits, meterClasses } from './connection/tables.ts';
import { disturbanceProcess } from './disturbance/index.ts';
import { disturbanceRules } from './disturbance/rules.ts';
import { qualityLimits } from './disturbance/tables.ts';
import { leaseProcess } from './lease/index.ts';
import { leaseRules } from './lease/rules.ts';
import { guaranteeRules } from './lease/tables.ts';
import { measurementProcess } from './measurement/index.ts';
import { measurementRules } from './measurement/rules.ts';
import { meterProcess } from './meter/index.ts';
import { meterRules } from './meter/rules.ts';
import { outageProcess } from './outage/index.ts';
import { outageRules } from './outage/rules.ts';
import { retailerChangeProcess } from './retailer-change/index.ts';
import { retailerChangeRules } from './retailer-change/rules.ts';
import { worksProcess } from './works/index.ts';
import { worksRules } from './works/rules.ts';

export const serviceProcesses: Process[] = [
  connectionProcess,
  meterProcess,
  worksProcess,
  disturbanceProcess,
  measurementProcess,
  outageProcess,
  leaseProcess,
  clearanceProcess,
  retailerChangeProcess,
];

export const serviceRules: Rule[] = [
  feasibilityLimits,
  { meterClasses },
  guaranteeRules,
  qualityLimits,
  connectionAnswerDays,
  connectionRules,
  meterRules,
  worksRules,
  disturbanceRules,
  measurementRules,
  outageRules,
  leaseRules,
  clearanceRules,
  retailerChangeRules,
].flatMap((rules): Rule[] => Object.values(rules));
