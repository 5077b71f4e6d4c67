import type { Words } from '../../words.ts';
import { orderSteps, pricesTask, notice, charge, answers } from '../contract-words.ts';

export const seasonalWords = {
  stages: {
    regular: ['No estacional', 'Not seasonal'],
    seasonal: ['Estacional', 'Seasonal'],
    reclassified: ['Re-encasillado a pedido', 'Reclassified on request'],
  },
  steps: {
    ...orderSteps,
    'consumption.billed': ['{kwh} kWh facturados en {category}', '{kwh} kWh billed under {category}'],
    'year.reviewed': [
      'Revisión de {year}: máximo de {maxKwh} kWh, corresponde {category}',
      'Review of {year}: a maximum of {maxKwh} kWh, so {category}',
    ],
    'year.skipped': [
      '{year} no se revisa: no hay un año entero de facturas',
      '{year} is not reviewed: there is no whole year of bills',
    ],
    'category.ordered': ['Desde el {from} se factura en {category}', 'From {from}, {category} is billed'],
    'reclassification.requested': ['El cliente pide pasar a {category}', 'The customer asks for {category}'],
    'reclassification.verified': [
      'Verificación: máximo de {maxKwh} kWh, corresponde {category}',
      'Verification: a maximum of {maxKwh} kWh, so {category}',
    ],
    'reclassification.annulled': [
      'Se anula el re-encasillamiento del {since}',
      'The reclassification of {since} is annulled',
    ],
  },
  deadlines: {},
  tasks: {
    ...pricesTask,
    'missing-bills': [
      'Faltan facturas de {year} para la revisión estacional',
      'Bills of {year} are missing for the seasonal review',
    ],
    reclassification: ['Decidir el pedido de pasar a {category}', 'Decide the request for {category}'],
    'still-seasonal': [
      'El consumo sigue siendo estacional: decidir si se anula el re-encasillamiento',
      'Use is still seasonal: decide whether to annul the reclassification',
    ],
  },
  orders: { ...notice, ...charge, category: ['Cambio de categoría', 'Change of category'] },
  codes: {
    ...answers,
    skip: ['no revisar ese año', 'leave that year unreviewed'],
    'annul-and-bill': ['anular y facturar las diferencias', 'annul and bill the differences'],
    annul: ['anular sin facturar', 'annul without billing'],
    keep: ['mantener', 'keep'],
    'category-changed': ['cambio de categoría', 'change of category'],
    'reclassification-declined': ['re-encasillamiento denegado', 'reclassification declined'],
    'seasonal-difference': ['diferencias con la tarifa estacional', 'differences from the seasonal tariff'],
    'yearly-review': ['la revisión anual de su consumo', 'the yearly review of use'],
    'own-request': ['su pedido escrito', 'the written request'],
    annulment: [
      'la anulación del re-encasillamiento, pues el consumo siguió siendo estacional',
      'the annulment of the reclassification, since use stayed seasonal',
    ],
  },
} as const satisfies Words;
