import { z } from 'zod';
import { identifier, line } from '../fields.ts';
import { rulesSince } from '../rules.ts';
import { ISSUED_ON } from './calculation-rules.ts';
import { creg058 } from './clauses.ts';

const members = z
  .array(z.strictObject({ id: identifier, name: line(200), area: identifier }))
  .min(1)
  .refine((rows) => new Set(rows.map(({ id }) => id)).size === rows.length, 'must list each operator once');

export type Member = z.output<typeof members>[number];

/** The article gives names only; the short ids are ours. */
const ARTICLE_1 = {
  norte: {
    electrocosta: 'Electrificadora de la Costa Atlántica',
    electricaribe: 'Electrificadora del Caribe',
  },
  oriente: {
    cens: 'Centrales Eléctricas del Norte de Santander',
    codensa: 'CODENSA',
    enertolima: 'Compañía Energética del Tolima',
    essa: 'Electrificadora de Santander',
    electrocaqueta: 'Electrificadora del Caquetá',
    electrohuila: 'Electrificadora del Huila',
    emsa: 'Electrificadora del Meta',
    enelar: 'Empresa de Energía de Arauca',
    ebsa: 'Empresa de Energía de Boyacá',
    enerca: 'Empresa de Energía de Casanare',
    eec: 'Empresa de Energía de Cundinamarca',
    'bajo-putumayo': 'Empresa de Energía del Bajo Putumayo',
    putumayo: 'Empresa de Energía del Putumayo',
    sibundoy: 'Empresa de Energía del Valle del Sibundoy',
    energuaviare: 'Empresa de Energía Eléctrica del Departamento del Guaviare',
    ruitoque: 'Ruitoque',
  },
  centro: {
    chec: 'Central Hidroeléctrica de Caldas',
    cedenar: 'Centrales Eléctricas de Nariño',
    cedelca: 'Centrales Eléctricas del Cauca',
    cetsa: 'Compañía de Electricidad de Tuluá',
    eep: 'Empresa de Energía de Pereira',
    epsa: 'Empresa de Energía del Pacífico',
    edeq: 'Empresa de Energía del Quindío',
    emcali: 'Empresas Municipales de Cali',
    emcartago: 'Empresas Municipales de Cartago',
    emee: 'Empresas Municipales de Energía Eléctrica',
    epm: 'Empresas Públicas de Medellín',
    campamento: 'Municipio de Campamento',
  },
  occidente: { dispac: 'Distribuidora del Pacífico' },
};

export const areaMembers = rulesSince(ISSUED_ON).table(members)(
  'co.area.members',
  Object.entries(ARTICLE_1).flatMap(([area, names]) => Object.entries(names).map(([id, name]) => ({ id, name, area }))),
  creg058('art. 1'),
  ['Operadores de cada área de distribución', 'Operators of each distribution area'],
);
