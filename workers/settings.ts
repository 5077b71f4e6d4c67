import { z } from 'zod';
import { Refusal } from '../shared/refusal.ts';
import { LOOPBACK } from './ports.ts';

const NOT_A_PORT = 'must be a port, from 1 to 65535';
const port = z
  .string()
  .regex(/^\d+$/, NOT_A_PORT)
  .transform(Number)
  .refine((number) => number >= 1 && number <= 65_535, NOT_A_PORT);
const webAddress = z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// address' });

const schema = z
  .object({
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
      .optional(),
    PLAZOS_API_KEY: z.string().optional(),
    PLAZOS_CYCLE_STAY_SECONDS: z
      .string()
      .regex(/^\d{1,5}(\.\d+)?$/, 'must be a number of seconds, from 0 to 99999')
      .optional(),
    PLAZOS_HOME: z.string().default('.plazos'),
    PLAZOS_HOST: z.string().default(LOOPBACK),
    PLAZOS_PORT: port.default(8480),
    PLAZOS_POSTGRES_PORT: port.optional(),
    PLAZOS_RELAY_WINDOW: z
      .string()
      .regex(/^[1-9]\d{0,5}$/, 'must be a whole number, from 1 to 999999')
      .optional(),
    PLAZOS_TEMPORAL_PORT: port.default(7233),
    PLAZOS_TEMPORAL_UI_PORT: port.default(8233),
    PLAZOS_TEMPORAL_UI_URL: webAddress.optional(),
    PLAZOS_WEBHOOK_SECRET: z.string().optional(),
    PLAZOS_WEBHOOK_URL: webAddress.optional(),
    PLAZOS_WORKER_HEALTH_PORT: port.optional(),
    TEMPORAL_ADDRESS: z.string().optional(),
    TEMPORAL_CONFIG_FILE: z.string().optional(),
    TEMPORAL_PROFILE: z.string().optional(),
  })
  .refine((settings) => !settings.PLAZOS_WEBHOOK_URL || settings.PLAZOS_WEBHOOK_SECRET, {
    path: ['PLAZOS_WEBHOOK_SECRET'],
    error: 'is needed to sign what goes to PLAZOS_WEBHOOK_URL',
  });

export type Settings = z.infer<typeof schema>;

/** An empty setting counts as absent, which is how Compose passes one on. No message repeats a value. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const { data, error } = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (error) throw new Refusal(error.issues.map(({ path, message }) => ({ field: path.join('.'), message })));
  return data;
}
