// What staff ask of a regime's brake, and what it shows.
import { z } from 'zod';
import { prose } from './fields.ts';

/** `rate-passed` and `feed-quiet` are the brake engaging by itself. */
const BRAKE_ACTIONS = ['engaged', 'rate-passed', 'feed-quiet', 'released', 'limits-set'] as const;
export type BrakeAction = (typeof BRAKE_ACTIONS)[number];

function limit(most: number): z.ZodNullable<z.ZodInt> {
  const error = `must be a whole number from 1 to ${most}`;
  return z.int(error).min(1, error).max(most, error).nullable();
}

const limits = {
  mostPerHour: limit(1_000_000).describe('The most harmful orders in any 60 minutes. Null: no limit'),
  quietMinutes: limit(43_200).describe('The longest silence of the payment feed. Null: no limit'),
};

export const brakeReason = z.strictObject({ reason: prose });
export const brakeLimits = brakeReason.extend(z.object(limits).partial().shape);
export type BrakeLimits = z.output<typeof brakeLimits>;

const time = z.iso.datetime({ offset: true });

const brakeChange = z.object({
  action: z.enum(BRAKE_ACTIONS),
  actor: z.string().nullable().describe('Null when the brake engaged by itself'),
  reason: z.string().nullable(),
  figures: z.record(z.string(), z.number().nullable()),
  madeAt: time,
});
export type BrakeChange = z.output<typeof brakeChange>;

export const brakeView = z.object({
  regime: z.string(),
  engaged: brakeChange.nullable().describe('What engaged it. Null while it is off'),
  ...limits,
  heldCases: z.int().describe('Cases that were refused a harmful order since it engaged'),
  lastHour: z.int().describe('Harmful orders that count towards `mostPerHour` now'),
  lastPaymentAt: time.nullable().describe('When the payment feed last brought a new event'),
  changes: z.array(brakeChange).describe('The last 20, newest first'),
});
export type BrakeView = z.output<typeof brakeView>;
