/** Small demands, billed on energy alone. */
const SMALL_CATEGORIES = ['T1R', 'T1RE', 'T1GBC', 'T1GAC', 'T1GE', 'T1AP', 'T4'] as const;

/** Billed on capacity as well. BT, MT and AT are low, medium and high voltage. */
export const CAPACITY_CATEGORIES = ['T2BT', 'T2MT', 'T3BT', 'T3MT', 'T3AT', 'T5BT', 'T5MT', 'T5AT'] as const;

export const CATEGORIES = [...SMALL_CATEGORIES, ...CAPACITY_CATEGORIES] as const;

export type CapacityCategory = (typeof CAPACITY_CATEGORIES)[number];
export type Category = (typeof CATEGORIES)[number];
export type Tariff = 'T1' | 'T2' | 'T3' | 'T4' | 'T5';

export const tariffOf = (category: Category): Tariff => category.slice(0, 2) as Tariff;

export const hasCapacity = (category: Category): category is CapacityCategory =>
  (CAPACITY_CATEGORIES as readonly string[]).includes(category);

/** Those of the yearly seasonal review (4.1.2, 4.2.2), and the ones among them that are not seasonal. */
export const REVIEWED_CATEGORIES = ['T1R', 'T1RE', 'T1GBC', 'T1GAC', 'T1GE'] as const;
export const REGULAR_CATEGORIES = ['T1R', 'T1GBC', 'T1GAC'] as const;
export type ReviewedCategory = (typeof REVIEWED_CATEGORIES)[number];

export const seasonalOf = (category: ReviewedCategory): 'T1RE' | 'T1GE' =>
  category.startsWith('T1R') ? 'T1RE' : 'T1GE';

export const DEMAND_BANDS = ['peak', 'offPeak'] as const;
export type DemandBand = (typeof DEMAND_BANDS)[number];

/** Off peak is the rest and the valley together (arts. 6 and 15). */
export const ENERGY_BANDS = ['peak', 'rest', 'valley'] as const;
export type EnergyBand = (typeof ENERGY_BANDS)[number];
