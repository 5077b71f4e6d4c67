import { z } from 'zod';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { connectionFields } from '../../shared/colombia-supply/service/connection/fields.ts';
import { feasibilityLimits as limits, meterClasses } from '../../shared/colombia-supply/service/connection/tables.ts';
import { decimal } from '../../shared/decimal.ts';
import { positive } from '../../shared/fields.ts';
import { calculation } from '../calculation.ts';
import { rowFor, rulesDate } from './lookup.ts';

export const feasibility = calculation({
  title: ['Necesidad de un estudio de factibilidad', 'Whether a feasibility study is needed'],
  input: z.strictObject({
    voltageLevel: z.int().min(1).max(4),
    ...connectionFields,
    on: rulesDate,
  }),
  example: { voltageLevel: 1, area: 'bogota', loadKw: '40' },
  run({ on, ...request }, sheet) {
    const { voltageLevel, area, loadKw, loadKva = loadKw, breakerAmperes } = request;
    const load = decimal(loadKw);
    const grounds = {
      load: voltageLevel === 1 && load.gt(sheet.rule(limits.loadKw, on)[area]),
      accounts: request.accounts > sheet.rule(limits.accounts, on),
      'voltage-level': voltageLevel > 1,
      transformer: request.needsTransformer,
      extension: decimal(request.extensionMetres).gt(sheet.rule(limits.extensionMetres, on)),
      'voltage-change': request.changesVoltageLevel,
      'temporary-works': request.temporaryWorks && load.gt(sheet.rule(limits.worksLoadKw, on)[area]),
      breaker: breakerAmperes !== undefined && decimal(breakerAmperes).gte(sheet.rule(limits.breakerAmperes, on)),
    };
    const reasons = Object.entries(grounds).flatMap(([ground, holds]) => (holds ? [ground] : []));
    const needsProtection = voltageLevel > 1 && decimal(loadKva).gte(sheet.rule(limits.protectionKva, on));
    return {
      required: sheet.step(
        'required',
        'any ground holds',
        { ...request, grounds },
        reasons.length > 0,
        contract('11.3.2'),
      ),
      reasons,
      protectionStudy: sheet.step(
        'protectionStudy',
        'above level 1 and load ≥ limit',
        { voltageLevel, loadKva },
        needsProtection,
        contract('11.4.2'),
      ),
    };
  },
});

export const meterClass = calculation({
  title: ['Clase exigida al equipo de medida', 'Required class of the metering equipment'],
  input: z.strictObject({ loadKva: positive, on: rulesDate }),
  example: { loadKva: '45' },
  run({ loadKva, on }, sheet) {
    const { fromKva, ...required } = rowFor(sheet.rule(meterClasses, on), (row) => row.fromKva, loadKva, 'loadKva');
    sheet.step('row', 'highest row whose kVA the load reaches', { loadKva }, fromKva, contract('12.6'));
    return required;
  },
});
