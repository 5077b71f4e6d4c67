import { z } from 'zod';
import { positive, quantity } from '../../../fields.ts';
import { rulesSince } from '../../../rules.ts';
import { contract, CONTRACT_SINCE } from '../../rules.ts';

const { decimal, table } = rulesSince(CONTRACT_SINCE);

const byOrder = z.array(positive).length(5);
const distortion = z.strictObject({
  /** The first harmonic order of each column. */
  fromOrders: z.array(z.int().min(2)).length(5),
  rows: z
    .array(
      z.strictObject({
        fromRatio: quantity,
        exclusive: z.boolean().optional(),
        odd: byOrder,
        even: byOrder,
        tdd: positive,
      }),
    )
    .min(1),
});

export const qualityLimits = {
  distortion: table(distortion)(
    'co.power-quality.distortion-limits',
    {
      fromOrders: [2, 11, 17, 23, 35],
      rows: [
        {
          fromRatio: '0',
          odd: ['4', '2.5', '1.5', '0.6', '0.3'],
          even: ['1', '0.5', '0.38', '0.15', '0.08'],
          tdd: '5',
        },
        {
          fromRatio: '20',
          odd: ['7', '3.5', '2.5', '1', '0.5'],
          even: ['1.75', '0.88', '0.63', '0.25', '0.13'],
          tdd: '8',
        },
        {
          fromRatio: '50',
          odd: ['10', '4.5', '4', '1.5', '0.7'],
          even: ['2.5', '1.13', '1', '0.38', '0.18'],
          tdd: '12',
        },
        { fromRatio: '100', odd: ['12', '5.5', '5', '2', '1'], even: ['3', '1.38', '1.25', '0.5', '0.25'], tdd: '15' },
        {
          fromRatio: '1000',
          exclusive: true,
          odd: ['15', '7', '6', '2.5', '1.4'],
          even: ['3.75', '1.75', '1.5', '0.63', '0.35'],
          tdd: '20',
        },
      ],
    },
    contract('13.1'),
    ['Límites de distorsión de corriente, en % de IL', 'Limits of current distortion, in % of IL'],
  ),
  unbalance: decimal('co.power-quality.unbalance-percent', '2', contract('13.1'), [
    'Desbalance máximo de tensión, en %',
    'Greatest voltage unbalance, in %',
  ]),
  powerFactor: decimal('co.power-quality.power-factor', '0.9', contract('9.22, 13.1'), [
    'Factor de potencia mínimo',
    'Lowest power factor',
  ]),
  pst: decimal('co.power-quality.pst', '1', contract('13.1'), [
    'Flicker máximo de corta duración',
    'Greatest short-term flicker',
  ]),
  plt: decimal('co.power-quality.plt', '0.8', contract('13.1'), [
    'Flicker máximo de larga duración',
    'Greatest long-term flicker',
  ]),
};
