import type { Command } from 'commander';
import type { BrakeView } from '../../shared/brakes.ts';
import { refuse } from '../../shared/refusal.ts';
import { PlazosClient } from '../client.ts';
import { print, printJson, printPage, shortTime, table, type Columns } from './print.ts';

const BRAKES: Columns<BrakeView> = {
  REGIME: (brake) => brake.regime,
  BRAKE: ({ engaged }) => (engaged ? `engaged ${shortTime(engaged.madeAt)}` : 'off'),
  HELD: (brake) => brake.heldCases,
  'PER HOUR': ({ lastHour, mostPerHour }) => (mostPerHour ? `${lastHour} of ${mostPerHour}` : 'no limit'),
  'QUIET MINUTES': (brake) => brake.quietMinutes ?? 'no limit',
  'LAST PAYMENT': (brake) => shortTime(brake.lastPaymentAt),
  WHY: ({ engaged }) => engaged && (engaged.actor ? `${engaged.actor}: ${engaged.reason}` : engaged.action),
};

interface Options {
  reason: string;
  mostPerHour?: string;
  quietMinutes?: string;
  json?: boolean;
}

export function addBrakeCommands(program: Command): void {
  const commands = program.command('brake').description("Hold or release a regime's harmful orders");
  commands
    .command('list', { isDefault: true })
    .description("Show each regime's brake")
    .option('--json', 'print JSON, which has who changed it and why')
    .action(async ({ json }: Options) => printPage(await new PlazosClient().brakes(), BRAKES, json));

  const change = (name: string, route: 'engagement' | 'release' | 'limits', description: string): Command =>
    commands
      .command(`${name} <regime>`)
      .description(description)
      .requiredOption('--reason <text>', 'why')
      .option('--json', 'print JSON')
      .action(async (regime: string, { reason, mostPerHour, quietMinutes, json }: Options) => {
        const brake = await new PlazosClient().changeBrake(regime, route, {
          reason,
          mostPerHour: limitOf('--most-per-hour', mostPerHour),
          quietMinutes: limitOf('--quiet-minutes', quietMinutes),
        });
        return json ? printJson(brake) : print(table([brake], BRAKES));
      });
  change('engage', 'engagement', 'Hold all harmful orders');
  change('release', 'release', 'Release the brake: each held order is checked again');
  change('limits', 'limits', 'Set when the brake engages by itself')
    .option('--most-per-hour <orders>', 'the most harmful orders in any 60 minutes, or off')
    .option('--quiet-minutes <minutes>', 'the longest silence of the payment feed, or off');
}

function limitOf(option: string, text?: string): number | null | undefined {
  if (text === undefined) return undefined;
  if (text === 'off') return null;
  return /^\d{1,9}$/.test(text) ? Number(text) : refuse(option, 'must be a whole number, or off');
}
