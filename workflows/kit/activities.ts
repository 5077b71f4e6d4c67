import { ActivityFailure, ApplicationFailure, proxyActivities, proxyLocalActivities } from '@temporalio/workflow';
import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type { CalculationActivity, StoreActivities } from '../../activities/index.ts';
import type { Calculated } from '../../shared/cases.ts';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import type { Overrides } from '../../shared/rules.ts';

// Nothing here gives up: a case waits out an outage of any length.
const patiently = {
  startToCloseTimeout: '20 seconds',
  retry: { initialInterval: '200 ms', maximumInterval: '15 seconds' },
} as const;

// A local activity may run and then be forgotten, which is harmless for a read or a calculation, and it costs one
// history event instead of six. A write must be remembered, so it is an ordinary activity.
export const { loadCase, readMail, readRules, recall, schedulesInForce } =
  proxyLocalActivities<StoreActivities>(patiently);
export const { writeCase } = proxyActivities<StoreActivities>(patiently);
const calculations = proxyLocalActivities<Record<CalculationName, CalculationActivity>>(patiently);

/** Throws a `Refusal` if the calculation finds its input impossible. */
export async function calculate<Name extends CalculationName>(
  name: Name,
  input: InputOf<Name>,
  overrides: Overrides,
  summary: string,
): Promise<Calculated<ResultOf<Name>>> {
  try {
    const activity = calculations[name as CalculationName];
    return (await activity.executeWithOptions({ summary }, [input, overrides])) as Calculated<ResultOf<Name>>;
  } catch (error) {
    const cause = error instanceof ActivityFailure ? error.cause : error;
    if (cause instanceof ApplicationFailure && cause.type === 'Refusal')
      throw new Refusal(cause.details?.[0] as Problem[]);
    throw error;
  }
}
