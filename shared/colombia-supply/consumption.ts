import type { Rule } from '../rules.ts';
import { consumptionRules, inspectionFees } from './consumption-rules.ts';
import { consumptionTables } from './consumption-tables.ts';
import { deviationProcess } from './deviation/index.ts';
import { unregisteredProcess } from './unregistered/index.ts';

export const consumptionProcesses = [unregisteredProcess, deviationProcess];

export const allConsumptionRules: Rule[] = [
  consumptionRules,
  consumptionTables,
  ...Object.values(inspectionFees),
].flatMap((rules): Rule[] => Object.values(rules));
