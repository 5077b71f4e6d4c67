import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const disturbanceWords = {
  stages: {
    correcting: ['En corrección', 'Being corrected'],
    overdue: ['Plazo vencido', 'Overdue'],
    disconnected: ['Desconectado', 'Disconnected'],
    closed: ['Terminado', 'Closed'],
  },
  steps: {
    ...sharedSteps,
    'co.disturbance.identified': [
      'Cliente identificado como fuente de una perturbación',
      'Customer identified as the source of a disturbance',
    ],
    'co.disturbance.agreed': ['Plazo de corrección acordado: {correctBy}', 'Term for correction agreed: {correctBy}'],
    'co.disturbance.corrected': ['Perturbación corregida', 'Disturbance corrected'],
    'co.disturbance.disconnected': ['Desconexión ejecutada', 'Disconnection carried out'],
    'co.disturbance.reported': [
      'Desconexión informada a la Superintendencia',
      'Disconnection reported to the Superintendencia',
    ],
    'co.disturbance.reconnected': ['Reconexión ejecutada', 'Reconnection carried out'],
    'limits.exceeded': ['La medición supera los límites', 'The measurement exceeds the limits'],
    'limits.kept': ['La medición está dentro de los límites', 'The measurement is within the limits'],
    'disconnection.barred': [
      'No se desconecta: la cuenta tiene retención o protección',
      'No disconnection: the account has a hold or protection',
    ],
    'disconnection.ordered': ['Desconexión ordenada: {scope}', 'Disconnection ordered: {scope}'],
    'disconnection.withdrawn': ['Desconexión retirada: {because}', 'Disconnection withdrawn: {because}'],
    'reconnection.ordered': ['Reconexión ordenada', 'Reconnection ordered'],
    'reconnection.withdrawn': ['Reconexión retirada: {because}', 'Reconnection withdrawn: {because}'],
  },
  deadlines: {
    agreement: ['acordar el plazo de corrección', 'agreeing on a term for correction'],
    correction: ['corregir la perturbación', 'correcting the disturbance'],
    report: ['informar a la Superintendencia', 'informing the Superintendencia'],
    reconnection: ['reconectar', 'reconnecting'],
  },
  tasks: {
    disconnect: [
      'Decidir la desconexión del equipo o, en su defecto, de la carga',
      'Decide on disconnecting the equipment or, failing that, the load',
    ],
    'account-off': [
      'La cuenta sigue suspendida o cortada: reconectar solo si ya se le debe el servicio',
      'The account is still suspended or cut: reconnect only if its supply is already owed back',
    ],
    report: ['Informar la desconexión a la Superintendencia', 'Report the disconnection to the Superintendencia'],
  },
  orders: {
    ...sharedOrders,
    disconnection: ['Desconexión por calidad de potencia', 'Disconnection for power quality'],
    reconnection: ['Reconexión', 'Reconnection'],
  },
  codes: {
    equipment: ['el equipo causante', 'the equipment at fault'],
    load: ['toda la carga', 'the whole load'],
    corrected: ['se corrigió', 'it was corrected'],
    agreed: ['hay un plazo acordado', 'a term was agreed'],
    barred: ['retención o protección', 'a hold or protection'],
    'account-off': ['la cuenta está suspendida o cortada', 'the account is suspended or cut'],
    reconnect: ['reconectar', 'reconnect'],
    stale: ['no se ejecutó a tiempo', 'it was not carried out in time'],
  },
} as const satisfies Words;
