import { rulesSince } from '../../rules.ts';
import { contract, CONTRACT_SINCE, fee } from '../rules.ts';

const { count } = rulesSince(CONTRACT_SINCE);

export const unregisteredRules = {
  laboratoryDays: count('co.unregistered.laboratory-business-days', 2, contract('21.1.2'), [
    'Días hábiles para pedir asistir al laboratorio',
    'Business days to ask to attend the laboratory',
  ]),
  defenceDays: count('co.unregistered.defence-business-days', 5, contract('21.2.1'), [
    'Días hábiles para responder a los hallazgos',
    'Business days to answer the findings',
  ]),
};

export const inspectionFees = {
  inspection: fee('inspection', '21.2.5', 'Cargo por revisión', 'Inspection fee'),
  'meter-removal': fee('meter-removal', '21.2.6', 'Cargo por retirar el medidor', 'Fee for removing the meter'),
  'meter-test': fee('meter-test', '9.8', 'Cargo por calibrar el medidor', 'Fee for testing the meter'),
  'meter-refitting': fee('meter-refitting', '21.2.6', 'Cargo por reinstalar el medidor', 'Fee for refitting the meter'),
};
