// The closed lists of a claim, each code with its wording. Its events take their choices from here.
import type { Words } from '../words.ts';

type Codes = Words['codes'];

/** Art. 13.1. */
export const matters = {
  'excessive-consumption': ['excesivo consumo', 'excessive consumption'],
  'billing-error': ['error de facturación', 'a billing error'],
  'undue-charge': ['cargo indebido', 'an undue charge'],
  recovery: ['recupero', 'a recovery'],
  cut: ['corte', 'a cut'],
  'connection-refused': ['negativa a instalar el suministro', 'a refusal to connect'],
  'power-increase-refused': ['negativa al incremento de potencia', 'a refusal of more power'],
  'option-change-refused': ['negativa al cambio de opción tarifaria', 'a refusal to change the tariff option'],
  contributions: ['reembolso de aportes o contribuciones', 'the repayment of contributions'],
  relocation: ['reubicación de instalaciones', 'moving installations'],
  'poor-quality': ['mala calidad', 'poor quality'],
  'third-party-debt': ['deudas de terceros', "another's debt"],
  other: ['otra materia', 'another matter'],
} as const satisfies Codes;

/** Art. 15.3: by these the customer is given the registration number at once. */
export const directChannels = {
  office: ['centro de atención', 'a service centre'],
  phone: ['teléfono', 'telephone'],
  web: ['oficina virtual', 'the website'],
} as const satisfies Codes;

export const channels = {
  ...directChannels,
  email: ['correo electrónico', 'email'],
  book: ['libro de observaciones', 'the complaints book'],
  notary: ['conducto notarial', 'a notary'],
  post: ['correo certificado', 'registered post'],
  'other-office': ['otra oficina', 'another office'],
  reclassified: ['solicitud recalificada como reclamo', 'a request treated as a claim'],
} as const satisfies Codes;

/** Arts. 17.1 and 22.3. */
export const requirements = {
  'full-name': ['nombre completo', 'full name'],
  'power-of-attorney': ['poder del representante', "the representative's authority"],
  'identity-number': ['número del documento de identidad', 'identity number'],
  'notice-address': ['domicilio para notificaciones', 'an address for notices'],
  petition: ['petitorio claro y preciso', 'a clear petition'],
  'supply-number': ['número de suministro', 'supply number'],
  'decision-number': ['número de la resolución que cuestiona', 'number of the contested decision'],
  signature: ['firma o huella digital', 'signature or fingerprint'],
} as const satisfies Codes;

export const outcomes = {
  granted: ['fundado', 'granted'],
  'partly-granted': ['fundado en parte', 'granted in part'],
  denied: ['infundado', 'denied'],
  inadmissible: ['inadmisible', 'inadmissible'],
  improper: ['improcedente', 'improper'],
} as const satisfies Codes;

/** Arts. 20.2, 14.2 and 22.6. */
export const improperGrounds = {
  'not-claimable': ['la materia no es reclamable por esta vía', 'the matter cannot be claimed this way'],
  'no-standing': ['falta interés o legitimidad', 'the claimant has no standing'],
  impossible: ['el pedido es imposible', 'the petition is impossible'],
  'already-agreed': ['hay un acuerdo sobre la materia', 'the matter was settled by agreement'],
  'already-heard': [
    'la materia se resolvió o se tramita en otro procedimiento',
    'the matter is or was heard elsewhere',
  ],
  'out-of-time': ['se presentó fuera de plazo', 'it came too late'],
} as const satisfies Codes;

export const measures = {
  rebill: ['refacturar', 'bill again'],
  refund: ['reintegrar lo pagado', 'refund what was paid'],
  'remove-charge': ['retirar el cobro', 'remove the charge'],
  reconnect: ['reponer el servicio', 'restore the supply'],
  'no-cut': ['no cortar el servicio', 'leave the supply on'],
  'grant-request': ['atender la solicitud', 'do what was requested'],
  works: ['ejecutar trabajos en las instalaciones', 'carry out works'],
  'other-measure': ['la medida que se detalla por escrito', 'the measure set out in writing'],
} as const satisfies Codes;

/** What laid a measure on the company (art. 39.1). */
export const measureSources = {
  decision: ['resolución', 'decision'],
  agreement: ['acuerdo', 'agreement'],
  interim: ['medida cautelar', 'interim measure'],
  complaint: ['queja', 'queja'],
} as const satisfies Codes;

export const meetings = {
  'direct-talks': ['trato directo', 'direct talks'],
  conciliation: ['conciliación', 'conciliation'],
} as const satisfies Codes;

/** Art. 34. */
export const complaintGrounds = {
  'claim-refused': ['no recibir o no admitir el reclamo', 'refusing the claim'],
  'cut-for-claimed': ['cortar por el monto reclamado', 'cutting for the amount claimed'],
  'claimed-collected': ['cobrar el monto reclamado', 'collecting the amount claimed'],
  'undue-suspension': ['suspender sin motivo el procedimiento', 'suspending the claim without cause'],
  silence: ['silencio positivo', 'silence'],
  'appeal-withheld': ['no elevar la apelación', 'not forwarding the appeal'],
  'other-defect': ['otro defecto de tramitación', 'another defect of procedure'],
} as const satisfies Codes;

/** Arts. 19.3 and 19.4, in their order. */
export const proofs = {
  inspection: ['inspección de campo', 'field inspection'],
  'billing-review': ['descarte de errores de facturación (Reporte 1)', 'review of billing (Report 1)'],
  'test-offer': ['información sobre el contraste', 'offer of a meter test'],
  'requested-test': ['contraste solicitado', 'the meter test that was requested'],
  'own-test': ['prueba de oficio del medidor', "the company's own meter test"],
  'insulation-test': ['prueba de aislamiento', 'insulation test'],
  'cut-review': ['evaluación del corte (Reporte 2)', 'review of the cut (Report 2)'],
} as const satisfies Codes;

export const codesOf = <List extends Codes>(list: List): (keyof List & string)[] => Object.keys(list);
