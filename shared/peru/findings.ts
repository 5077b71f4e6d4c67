// What can be found on a supply, what proves it, and how far back it lets the distributor recover.
import type { Phrase } from '../words.ts';
import { jaru, rr } from './clauses.ts';

export const CAUSES = ['billing-error', 'meter-error', 'installation-error', 'tampering', 'unauthorised-use'] as const;
export type Cause = (typeof CAUSES)[number];

/** Misuse is recovered in one payment with interest; an error in instalments without (LCE art. 92, RLCE art. 177). */
export const isMisuse = (cause: Cause): boolean => cause === 'tampering' || cause === 'unauthorised-use';

const itemWords = {
  demand: ['potencia', 'demand'],
  'reactive-energy': ['energía reactiva', 'reactive energy'],
  'fixed-charge': ['cargo fijo', 'fixed charge'],
  'public-lighting': ['alumbrado público', 'public lighting'],
  'connection-upkeep': ['reposición y mantenimiento de la conexión', 'replacement and upkeep of the connection'],
  'other-item': ['otro rubro', 'another item'],
} as const satisfies Record<string, Phrase>;
export type BillItem = keyof typeof itemWords;
export const BILL_ITEMS = Object.keys(itemWords) as [BillItem, ...BillItem[]];

const evidenceWords = {
  'prior-notice': ['aviso previo', 'prior notice'],
  'notice-certificate': ['constatación policial o notarial del aviso', 'police or notarial record of the notice'],
  'dated-photographs': ['fotografías a color fechadas', 'dated colour photographs'],
  'dated-video': ['video fechado', 'dated video'],
  diagram: ['diagrama eléctrico o mecánico', 'electrical or mechanical diagram'],
  'intervention-record': ['acta de intervención', 'intervention record'],
  'technical-commercial-report': ['informe técnico comercial', 'technical and commercial report'],
  'meter-test': ['informe de contraste de un contrastador', "independent tester's report"],
  'parallel-meter': ['resultados de un medidor en paralelo', 'results of a parallel meter'],
  'field-readings': ['reportes de lecturas de campo', 'field reading reports'],
  'transformer-photographs': [
    'fotografías de la placa y cargas del transformador',
    'transformer plate and load photos',
  ],
  'same-reading-at-removal': ['igual lectura al intervenir y al retirar', 'same reading at intervention and removal'],
  'first-reading-certificate': ['primera constatación policial o notarial', 'first police or notarial record'],
  'second-reading-certificate': ['segunda constatación policial o notarial', 'second police or notarial record'],
  'gear-report': ['informe de que los engranajes son ajenos', "report that the gears are not the meter's"],
  'internal-wiring-diagram': ['esquema de conexión interna del medidor', "diagram of the meter's internal wiring"],
  'premises-photographs': ['imágenes de la línea que entra al predio', 'pictures of the line entering the premises'],
  'current-record': ['registro de potencia o corriente', 'record of power or current'],
  'phase-current-photographs': ['fotografías de la corriente de cada fase', 'photographs of the current in each phase'],
  'beneficiary-identification': ['identificación del inmueble beneficiario', 'identification of the premises served'],
} as const satisfies Record<string, Phrase>;
export type Evidence = keyof typeof evidenceWords;
export const EVIDENCE = Object.keys(evidenceWords) as [Evidence, ...Evidence[]];

/** What may stand in for a proof (RR 7.1). */
export const SUBSTITUTES: Partial<Record<Evidence, Evidence>> = { 'prior-notice': 'notice-certificate' };

/** Every period is also held to the twelve months before detection. */
type PeriodLimit = 'twelve-months' | 'since-register-stopped' | 'since-no-readings' | 'since-last-valid-reading';

export interface Requirements {
  cause: Cause;
  clause: string;
  title: Phrase;
  /** All of these are needed… */
  evidence: readonly Evidence[];
  /** …unless the finding is an independent tester's, when these are enough. */
  testerEvidence?: readonly Evidence[];
  limit: PeriodLimit;
}

/** RR 6.2 iv and 7.2. The JARU asks the same of whatever else the distributor finds on its own. */
const INSPECTION = ['prior-notice', 'dated-photographs', 'diagram', 'intervention-record'] as const;
const INSTALLATION = ['prior-notice', 'dated-photographs', 'diagram'] as const;
const NO_CONTRACT = [...INSTALLATION, 'beneficiary-identification', 'premises-photographs', 'current-record'] as const;
const REPORT = 'technical-commercial-report';

const needs = (
  cause: Cause,
  clause: string,
  title: Phrase,
  evidence: readonly Evidence[],
  more: Partial<Pick<Requirements, 'limit' | 'testerEvidence'>> = {},
): Requirements => ({ cause, clause, title, evidence, limit: 'twelve-months', ...more });

/** What a cause needs when the kind of finding is not given. */
const causes: Record<Cause, Requirements> = {
  'billing-error': needs('billing-error', rr('6.2 i'), ['error de facturación', 'billing error'], [REPORT]),
  'meter-error': needs('meter-error', jaru('II.2.1'), ['error de medición', 'meter error'], ['meter-test']),
  'installation-error': needs(
    'installation-error',
    rr('6.2 iii'),
    ['error de instalación', 'installation error'],
    INSTALLATION,
  ),
  tampering: needs('tampering', rr('6.2 iv'), ['vulneración del suministro', 'tampering'], INSPECTION),
  'unauthorised-use': needs(
    'unauthorised-use',
    rr('6.2 v'),
    ['consumo sin autorización', 'unauthorised use'],
    [...INSTALLATION, 'beneficiary-identification'],
  ),
};

const findings = {
  'decimal-digit': needs(
    'billing-error',
    jaru('II.1.1.1'),
    ['dígito entero leído como decimal', 'whole digit read as a decimal'],
    [REPORT, 'parallel-meter', ...INSPECTION],
    { testerEvidence: [REPORT, 'meter-test'] },
  ),
  accumulation: needs(
    'billing-error',
    jaru('II.1.1.2'),
    ['acumulación de consumos', 'accumulated consumption'],
    [REPORT, 'field-readings'],
  ),
  'wrong-factor': needs(
    'billing-error',
    jaru('II.1.2'),
    ['factor de medición errado', 'wrong metering factor'],
    [REPORT, ...INSPECTION, 'transformer-photographs'],
  ),
  accuracy: needs('meter-error', jaru('II.2.1'), ['error de precisión', 'accuracy error'], ['meter-test']),
  'stuck-disk': needs(
    'meter-error',
    jaru('II.2.2'),
    ['disco atascado o led sin pulso', 'stuck disk or no pulse'],
    [...INSPECTION, 'same-reading-at-removal'],
    { testerEvidence: ['meter-test'], limit: 'since-register-stopped' },
  ),
  'tangled-register': needs('meter-error', jaru('II.2.3'), ['numerador entrelazado', 'tangled register'], INSPECTION, {
    testerEvidence: ['meter-test'],
    limit: 'since-last-valid-reading',
  }),
  'wrong-wiring': needs(
    'installation-error',
    jaru('II.3.1'),
    ['error en el conexionado', 'wrong wiring'],
    INSTALLATION,
  ),
  'swapped-supplies': needs(
    'installation-error',
    jaru('II.3.2'),
    ['inversión de suministros', 'swapped supplies'],
    INSTALLATION,
  ),
  'rolled-back-readings': needs(
    'tampering',
    jaru('II.4.1'),
    ['retroceso de lecturas', 'rolled-back readings'],
    ['prior-notice', 'first-reading-certificate', 'second-reading-certificate', 'intervention-record'],
  ),
  gears: needs('tampering', jaru('II.4.2'), ['engranajes manipulados', 'tampered gears'], INSPECTION),
  'changed-gears': needs(
    'tampering',
    jaru('II.4.2'),
    ['engranajes cambiados', 'changed gears'],
    [...INSPECTION, 'gear-report'],
  ),
  'separated-gears': needs('tampering', jaru('II.4.2'), ['engranajes separados', 'separated gears'], INSPECTION, {
    limit: 'since-register-stopped',
  }),
  'direct-connection': needs(
    'tampering',
    jaru('II.4.3'),
    ['acometida conectada en directo', 'direct connection'],
    [...INSPECTION, 'internal-wiring-diagram'],
  ),
  'bypass-line': needs(
    'tampering',
    jaru('II.4.4'),
    ['línea en derivación', 'bypass line'],
    [...INSPECTION, 'premises-photographs', 'current-record'],
  ),
  'homopolar-current': needs(
    'tampering',
    jaru('II.4.5'),
    ['corriente homopolar', 'homopolar current'],
    [...INSPECTION, 'phase-current-photographs', 'internal-wiring-diagram'],
  ),
  'empty-box': needs('tampering', jaru('II.4.6'), ['caja vacía', 'empty box'], INSPECTION, {
    limit: 'since-no-readings',
  }),
  'counter-phase': needs(
    'tampering',
    jaru('II.4.7'),
    ['conexión en contrafase', 'counter-phase connection'],
    [...INSPECTION, 'internal-wiring-diagram'],
  ),
  'no-contract': needs(
    'unauthorised-use',
    jaru('II.5'),
    ['predio sin contrato', 'premises with no contract'],
    NO_CONTRACT,
  ),
} satisfies Record<string, Requirements>;
export type Finding = keyof typeof findings;
export const FINDINGS = Object.keys(findings) as [Finding, ...Finding[]];

export function requirementsOf(cause: Cause, finding?: Finding): Requirements {
  return finding ? findings[finding] : causes[cause];
}

/** For a process's `words.codes`. */
export const findingWords: Record<string, Phrase> = {
  ...Object.fromEntries(Object.entries({ ...causes, ...findings }).map(([code, { title }]) => [code, title])),
  ...evidenceWords,
  ...itemWords,
};
