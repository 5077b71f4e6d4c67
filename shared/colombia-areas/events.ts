// What the settlement agent hears of an area. Every event is flat, so that it can be a spreadsheet's row.
import { z } from 'zod';
import { decimal } from '../decimal.ts';
import { fraction, identifier, month, positive, quantity } from '../fields.ts';
import { checked, eventType, type EventOf, type EventType } from '../process.ts';

const level = z.int().min(1).max(3);
const row = {
  operatorId: identifier,
  month,
  level,
  sourceLevel: z.int().min(2).max(3).optional(),
  network: z.enum(['overhead', 'underground']).optional(),
};

const splitAtLevel1 = <Schema extends z.ZodObject>(type: EventType<Schema>): EventType<Schema> =>
  checked(
    type,
    'level' as never,
    'must be 1 for a row with sourceLevel or network',
    (data) => data.level === 1 || !(data.sourceLevel ?? data.network),
  );

export const areaEvents = {
  'co.area.started': eventType('staff', ['Primer mes que se liquida en el área', "The area's first month to settle"], {
    month,
  }),
  'co.area.charge-reported': checked(
    splitAtLevel1(
      eventType('system', ['Cargo por uso de un operador', "An operator's use charge"], {
        ...row,
        charge: positive,
        level4Charge: quantity,
        lossFactor: fraction,
      }),
    ),
    'charge',
    'must be more than level4Charge / (1 − lossFactor), which it includes',
    ({ charge, level4Charge, lossFactor }) => decimal(1).minus(lossFactor).times(charge).gt(level4Charge),
  ),
  'co.area.energy-reported': splitAtLevel1(
    eventType('system', ['Energía facturada por un operador', 'Energy billed by an operator'], {
      ...row,
      kwh: quantity,
      fromRetailers: z.boolean().optional(),
    }),
  ),
  'co.area.discount-reported': eventType(
    'system',
    ['Descuento por activos de los usuarios', 'Discount for customer-owned assets'],
    {
      operatorId: identifier,
      retailerId: identifier,
      month,
      kwh: quantity,
      investmentCharge: quantity,
      yearsSinceApproval: z.int().min(0).max(100),
      priceIndex: positive,
      basePriceIndex: positive,
      share: fraction.optional(),
    },
  ),
  'co.area.retailer-listed': eventType(
    'system',
    ['Comercializador presente en el área', 'A retailer present in the area'],
    {
      operatorId: identifier,
      retailerId: identifier,
      level,
      hasLeft: z.boolean().optional(),
    },
  ),
  'co.area.comment-filed': eventType(
    'staff',
    ['Observación a los cargos preliminares', 'Comment on the preliminary charges'],
    { agentId: identifier, month, level },
  ),
  'co.area.price-index-published': eventType('system', ['IPP del mes', "The month's producer price index"], {
    month,
    priceIndex: positive,
  }),
  'co.area.rate-certified': eventType(
    'system',
    ['Interés bancario corriente certificado', 'Current bank interest certified'],
    { bankRate: fraction },
  ),
  'co.area.transition-ordered': eventType(
    'staff',
    ['Un operador entra en una fase de la transición', 'An operator enters a phase of the transition'],
    {
      operatorId: identifier,
      month,
      level,
      transitionPhase: z.int().min(1).max(2),
      kwh: positive,
      department: identifier.optional(),
      months: z.int().min(0).max(240).optional(),
    },
  ),
};

export type AreaEvent = EventOf<typeof areaEvents>;
