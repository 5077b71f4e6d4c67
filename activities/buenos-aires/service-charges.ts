import type { z } from 'zod';
import { billedSupply } from '../../shared/buenos-aires/billed-supply.ts';
import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import { schedules } from '../../shared/buenos-aires/schemas.ts';
import { decimal, sum } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { lacks, payable, scheduleOn, type Charge } from './pricing.ts';

const clause = subanexo('Cuadro Tarifario');
const services = billedSupply.pick({ connection: true, restoredOn: true }).extend({ schedules });

/** A connection and a restoration after non-payment, each at the schedule of its own day. */
export function serviceCharges({ connection, restoredOn, schedules }: z.output<typeof services>): Charge[] {
  const charges: Charge[] = [];
  const add = (item: string, price: string): number =>
    charges.push({ item, quantity: decimal(1), unit: 'service', price, clause });
  if (connection) {
    const { line, phases, on } = connection;
    const schedule = scheduleOn(schedules, on);
    const listed = schedule.connection?.find((kind) => kind.line === line && kind.phases === phases);
    add('connection', listed?.charge ?? lacks(schedule, `charge for a ${phases}-phase ${line} connection`));
  }
  if (restoredOn) {
    const schedule = scheduleOn(schedules, restoredOn);
    add('restoration', schedule.restoration ?? lacks(schedule, 'restoration charge'));
  }
  return charges;
}

export const serviceCharge = calculation({
  title: ['Cargos de conexión y de rehabilitación', 'Connection and restoration charges'],
  input: services,
  example: {
    restoredOn: '2026-06-15',
    schedules: [{ validFrom: '2026-01-01', fixed: '3000', rate: '100', restoration: '9000' }],
  },
  run(input, sheet) {
    if (!input.connection && !input.restoredOn) refuse('connection', 'is required, unless restoredOn is given');
    const lines = serviceCharges(input).map(({ item, price }) => ({
      item,
      amount: sheet.step(item, "the price in its day's schedule", {}, price, clause),
    }));
    return { lines, total: payable(sum(lines.map(({ amount }) => amount))).toFixed(2) };
  },
});
