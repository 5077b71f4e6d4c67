export { colombiaAccount } from './account.workflow.ts';
export { colombiaClaim } from './claim.workflow.ts';
export { colombiaDeviation } from './deviation.workflow.ts';
export { colombiaUnregisteredEnergy } from './unregistered.workflow.ts';
