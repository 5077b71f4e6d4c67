import type { Words } from '../../words.ts';
import { orderSteps, pricesTask, notice, charge, answers } from '../contract-words.ts';

export const capacityWords = {
  stages: {
    trial: ['En plazo de prueba', 'On trial'],
    contracted: ['Capacidad convenida', 'Capacity agreed'],
    disconnected: ['De baja', 'Off supply'],
  },
  steps: {
    ...orderSteps,
    'charge.withdrawn': ['Se retira el cargo de $ {amount}', 'The charge of $ {amount} is withdrawn'],
    'capacity-terms.ordered': [
      'Desde el {from} se facturan {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'From {from}, {peakKw} kW at peak and {offPeakKw} kW off peak are billed',
    ],
    'trial.began': [
      'Plazo de prueba hasta el {lastDay}: se factura la demanda registrada',
      'Trial until {lastDay}: registered demand is billed',
    ],
    'trial.ended': ['Terminó el plazo de prueba', 'The trial ended'],
    'capacity.renewed': ['La capacidad se renueva hasta el {lastDay}', 'Capacity is renewed until {lastDay}'],
    'capacity.requested': [
      'El cliente pide {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'The customer asks for {peakKw} kW at peak and {offPeakKw} kW off peak',
    ],
    'capacity.given-up': ['El cliente renuncia a toda la capacidad', 'The customer gives up all capacity'],
    'request.withdrawn': ['El cliente retiró su pedido', 'The customer withdrew the request'],
    'capacity.disconnected': ['Servicio dado de baja', 'Service ended'],
    'demand.recorded': [
      'Demanda de {month}: {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'Demand in {month}: {peakKw} kW at peak and {offPeakKw} kW off peak',
    ],
    'excess-record.ordered': ['Cambia el registro de excesos de demanda', 'The record of excess demand changes'],
    'reconnection.requested': [
      'El cliente pide la reconexión para el {on}',
      'The customer asks to be reconnected on {on}',
    ],
    'reconnection.cleared': ['Nada impide la reconexión', 'Nothing stands in the way of reconnection'],
  },
  deadlines: { 'fix-capacity': ['fijar la capacidad', 'fixing the capacity'] },
  tasks: {
    ...pricesTask,
    'unfixed-capacity': [
      'La prueba terminó sin fijarse la capacidad: convenirla por escrito',
      'The trial ended with no capacity fixed: agree one in writing',
    ],
    'capacity-increase': [
      'Decidir el aumento de capacidad y su contribución por obra',
      'Decide the increase and its contribution to works',
    ],
    'make-available': ['Poner la mayor capacidad a disposición', 'Make the greater capacity available'],
    'end-service': ['Dar de baja el servicio, a pedido del cliente', 'End the service, as the customer asked'],
    'early-end': [
      'Baja antes de cumplirse el plazo: revisar las cuotas hasta el {lastDay}',
      'Service ended inside the term: review the instalments up to {lastDay}',
    ],
    'early-reconnection': [
      'Decidir la reconexión antes del año: hasta $ {amount}',
      'Decide on reconnection within the year: up to $ {amount}',
    ],
    reconnect: ['Convenir la capacidad y reconectar', 'Agree the capacity and reconnect'],
  },
  orders: {
    ...notice,
    ...charge,
    'capacity-terms': ['Capacidad que se factura', 'Capacity to bill'],
    'excess-record': ['Registro de excesos de demanda', 'Record of excess demand'],
  },
  codes: {
    ...answers,
    charge: ['cobrar el máximo', 'charge the most allowed'],
    waive: ['reconectar sin cargo', 'reconnect free of charge'],
    superseded: ['el pedido ya no rige', 'the request no longer stands'],
    'capacity-terms': ['capacidad convenida', 'agreed capacity'],
    'increase-declined': ['aumento no acordado', 'increase declined'],
    'capacity-ends': ['fin de la capacidad convenida', 'end of the agreed capacity'],
    'reconnection-declined': ['reconexión denegada antes del año', 'reconnection declined within the year'],
    'reconnection-capacity': ['capacidad durante la baja', 'capacity while off supply'],
  },
} as const satisfies Words;
