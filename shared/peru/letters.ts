import type { DecimalText } from '../decimal.ts';

export interface Amounts {
  principal: DecimalText;
  interest: DecimalText;
  surcharge: DecimalText;
  total: DecimalText;
}

export const TARIFF_DECIMALS = 8;
export const ROUNDING = 'Las cifras de cada mes se muestran redondeadas; el total se calcula sin redondearlas.';

export const rightToClaim = (when: string): string =>
  `Usted tiene derecho a presentar un reclamo ante la empresa si ${when}. Si la respuesta no le satisface, puede apelar, y resolverá la Junta de Apelaciones de Reclamos de Usuarios (JARU) de Osinergmin.`;
