// How the Temporal host calls each activity.
import { proxyActivities, proxyLocalActivities } from '@temporalio/workflow';
import type { CalculationName } from '../../activities/calculations.ts';
import type { CalculationActivity, RetellingActivities, StoreActivities } from '../../activities/index.ts';

// Nothing here gives up: a case waits out an outage of any length.
const patiently = {
  startToCloseTimeout: '20 seconds',
  retry: { initialInterval: '200 ms', maximumInterval: '15 seconds' },
} as const;

// A local activity may run and then be forgotten, which is harmless for a read or a calculation, and it costs one
// history event instead of six. A write must be remembered, so it is an ordinary activity.
export const { loadCase, readMail, readPast, readRules, recall, schedulesInForce } =
  proxyLocalActivities<StoreActivities>(patiently);
export const { consult } = proxyLocalActivities<RetellingActivities>(patiently);
export const calculations = proxyLocalActivities<Record<CalculationName, CalculationActivity>>(patiently);
export const { writeCase } = proxyActivities<StoreActivities>(patiently);

export const { retellCase } = proxyActivities<RetellingActivities>({
  ...patiently,
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '15 seconds',
});
