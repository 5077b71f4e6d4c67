import { z } from 'zod';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { areaMembers, type Member } from '../../shared/colombia-areas/members.ts';
import { Decimal, decimal } from '../../shared/decimal.ts';
import { identifier, line, positive } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { rulesOn } from './figures.ts';

export interface Membership {
  area: string | null;
  basis: 'listed' | 'assets' | null;
  /** The listed operators of that area, or of all areas when none was asked for. */
  members: Member[];
}

export const membership = calculation({
  title: ['Área de un operador', "An operator's area"],
  input: z.strictObject({
    operator: line(200).optional().describe('Its id or name'),
    assets: z.record(identifier, positive).optional().describe("A new operator's assets by area, in any one unit"),
    on: rulesOn,
  }),
  example: { operator: 'Operador de ejemplo', assets: { oriente: '60', centro: '40' } },
  run({ operator, assets, on }, sheet): Membership {
    const all = sheet.rule(areaMembers, on);
    const of = (area: string): Member[] => all.filter((member) => member.area === area);
    if (operator === undefined && !assets) return { area: null, basis: null, members: all };

    const isNamed = (name: string): boolean => name.localeCompare(operator ?? '', 'es', { sensitivity: 'base' }) === 0;
    const listed = all.find(({ id }) => id === operator) ?? all.find(({ id, name }) => isNamed(id) || isNamed(name));
    if (listed) {
      const area = sheet.step('area', 'as listed', { operator, on }, listed.area, areaMembers.clause);
      return { area, basis: 'listed', members: of(area) };
    }

    const shares = Object.entries(assets ?? {});
    if (shares.length === 0) refuse('assets', `is required for an operator that is not listed on ${on}`);
    for (const [area] of shares) {
      if (of(area).length === 0) refuse(`assets.${area}`, `is not an area on ${on}`);
    }
    const most = Decimal.max(...shares.map(([, value]) => value));
    const [area, tied] = shares.filter(([, value]) => decimal(value).eq(most)).map(([name]) => name);
    if (!area || tied) refuse('assets', `are equal in ${area} and ${tied}: list the operator in ${areaMembers.key}`);
    sheet.step('area', 'where most of its assets lie', { assets }, area, creg058('art. 1, parágrafo'));
    return { area, basis: 'assets', members: of(area) };
  },
});
