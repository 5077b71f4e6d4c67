import type { Command } from 'commander';
import type { CycleView } from '../../shared/views.ts';
import { PlazosClient, type Filter } from '../client.ts';
import { printPage, shortTime, type Columns } from './print.ts';

const CYCLES: Columns<CycleView> = {
  CYCLE: (one) => one.name,
  BILLED: (one) => one.billed,
  PAID: (one) => one.paid,
  OVERDUE: (one) => one.overdue,
  'HANDED OVER': (one) => one.handedOver,
  WAITING: (one) => one.waiting,
  COLLECTED: ({ collection: [latest] }) => latest && `${latest.collected} of ${latest.due} due in ${latest.month}`,
  'NEXT TIMER': ({ nextTimer }) => nextTimer && shortTime(nextTimer.at),
  ID: (one) => one.id,
};

export function addCyclesCommand(program: Command): void {
  program
    .command('cycles')
    .description('List billing cycles, with how their accounts stand')
    .option('--limit <count>', 'the most on a page')
    .option('--after <next>', 'go on from the page before')
    .option('--json', 'print JSON')
    .action(async ({ json, ...filter }: Filter) =>
      printPage(await new PlazosClient().billingCycles(filter), CYCLES, !!json),
    );
}
