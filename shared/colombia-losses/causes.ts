/** Arts. 11b, 11c and 11d, which arrive as reported findings. */
export const FINDINGS = ['user-links', 'boundaries', 'flow-factors'] as const;
export type Finding = (typeof FINDINGS)[number];

export const SUSPENSION_CAUSES = ['two-misses', ...FINDINGS] as const;
export type SuspensionCause = (typeof SUSPENSION_CAUSES)[number];

/** Why an operator asks to cancel its plan. */
export const REQUESTS = ['request', 'merger', 'split'] as const;

export const SUSPENSION_CLAUSES: Record<SuspensionCause, string> = {
  'two-misses': 'art. 11a',
  'user-links': 'art. 11b',
  boundaries: 'art. 11c',
  'flow-factors': 'art. 11d',
};

export const CANCELLATION_CLAUSES = {
  'three-misses': 'art. 12a',
  recurrence: 'art. 12b',
  'links-uncorrected': 'art. 12c',
  'existing-networks': 'art. 12d',
  request: 'arts. 12e, 13',
  'no-trust': 'art. 12f',
  'sales-restated': 'art. 12g',
  'boundaries-uncorrected': 'art. 11c',
  'missed-while-suspended': 'anexo 6.1.7',
  'eleventh-missed': 'anexo 6.1.5',
  merger: 'art. 21',
  split: 'art. 21',
} as const;
export type CancellationCause = keyof typeof CANCELLATION_CLAUSES;
