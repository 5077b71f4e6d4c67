import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const connectionWords = {
  stages: {
    feasibility: ['En estudio de factibilidad', 'Feasibility under study'],
    feasible: ['Factible', 'Feasible'],
    study: ['Solicitud en estudio', 'Request under study'],
    approved: ['Aprobada', 'Approved'],
    refused: ['Negada', 'Refused'],
    lapsed: ['Vencida o anulada', 'Lapsed or annulled'],
    connected: ['En servicio', 'In service'],
  },
  steps: {
    ...sharedSteps,
    'co.connection.applied': ['Solicitud de servicio: nivel {level}', 'Application for service: level {level}'],
    'co.connection.feasibility-answered': ['Factibilidad comunicada: {outcome}', 'Feasibility answered: {outcome}'],
    'co.connection.requested': ['Solicitud de conexión tras la factibilidad', 'Connection requested after feasibility'],
    'co.connection.extended': [
      'Estudios adicionales informados: hasta el {until}',
      'Further studies announced: until {until}',
    ],
    'co.connection.answered': [
      'Respuesta a la solicitud de conexión: {outcome}',
      'Connection request answered: {outcome}',
    ],
    'co.connection.observed': ['Observaciones del solicitante', "Applicant's observations"],
    'co.connection.observations-answered': ['Observaciones respondidas', 'Observations answered'],
    'co.connection.meter-delivered': ['Medidor entregado por el cliente', 'Meter delivered by the customer'],
    'co.connection.abandoned': [
      'Conexión no instalada por causa del cliente',
      "Not installed through the customer's fault",
    ],
    'co.connection.equipment-claimed': ['Devolución de equipos solicitada', 'Return of equipment requested'],
    'co.connection.commissioned': ['Conexión puesta en servicio', 'Connection put in service'],
    'study.needed': ['Requiere estudio de factibilidad', 'A feasibility study is needed'],
    'study.not-needed': ['No requiere estudio de factibilidad', 'No feasibility study is needed'],
  },
  deadlines: {
    feasibility: ['responder la factibilidad', 'answering on feasibility'],
    'feasibility-validity': ['vigencia de la factibilidad', 'validity of the feasibility answer'],
    answer: ['responder la solicitud de conexión', 'answering the connection request'],
    observations: ['responder las observaciones', 'answering the observations'],
    'approval-validity': ['vigencia de la aprobación', 'validity of the approval'],
    'meter-delivery': ['entregar el medidor', 'delivering the meter'],
    equipment: ['pedir los equipos no instalados', 'claiming equipment not installed'],
  },
  tasks: {
    feasibility: ['Estudiar la factibilidad y registrar la respuesta', 'Study feasibility and record the answer'],
    answer: ['Estudiar la solicitud y registrar la respuesta', 'Study the request and record the answer'],
    observations: ['Responder las observaciones', 'Answer the observations'],
    'protection-study': [
      'Pedir el estudio de coordinación de protecciones',
      'Ask for the protection coordination study',
    ],
    'return-equipment': ['Devolver los equipos al cliente', "Return the customer's equipment"],
  },
  orders: { ...sharedOrders },
  codes: {
    bogota: ['Bogotá', 'Bogotá'],
    cundinamarca: ['Cundinamarca', 'Cundinamarca'],
    approved: ['favorable', 'approved'],
    refused: ['negativa', 'refused'],
  },
} as const satisfies Words;
