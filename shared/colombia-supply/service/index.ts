import type { Process } from '../../process.ts';
import { connectionWords } from './connection-words.ts';
import { clearanceWords, leaseWords, retailerChangeWords } from './contract-words.ts';
import * as events from './events.ts';
import * as letters from './letters.ts';
import { meterWords, outageWords, worksWords } from './premises-words.ts';
import { disturbanceWords, measurementWords } from './quality-words.ts';
import { connectionAnswerDays, serviceRules } from './rules.ts';

export const allServiceRules = [...Object.values(connectionAnswerDays), ...Object.values(serviceRules)];

export const serviceProcesses: Process[] = [
  {
    name: 'co-connection',
    title: ['Nueva conexión', 'New connection'],
    workflow: 'colombiaConnection',
    keyField: 'requestId',
    events: events.connectionEvents,
    words: connectionWords,
    letters: letters.connectionLetters,
  },
  {
    name: 'co-meter',
    title: ['Reposición y garantía del medidor', 'Meter replacement and warranty'],
    workflow: 'colombiaMeter',
    keyField: 'caseId',
    events: events.meterEvents,
    words: meterWords,
    letters: letters.meterLetters,
  },
  {
    name: 'co-works',
    title: ['Obras exigidas', 'Required works'],
    workflow: 'colombiaWorks',
    keyField: 'caseId',
    events: events.worksEvents,
    words: worksWords,
    letters: letters.worksLetters,
  },
  {
    name: 'co-disturbance',
    title: ['Perturbación de la calidad de potencia', 'Power quality disturbance'],
    workflow: 'colombiaDisturbance',
    keyField: 'caseId',
    events: events.disturbanceEvents,
    watches: ['co.hold.placed', 'co.protection.granted', 'co.order.executed'],
    words: disturbanceWords,
    letters: letters.disturbanceLetters,
  },
  {
    name: 'co-measurement',
    title: ['Medición de calidad de potencia', 'Power quality measurement'],
    workflow: 'colombiaMeasurement',
    keyField: 'requestId',
    events: events.measurementEvents,
    words: measurementWords,
    letters: letters.measurementLetters,
  },
  {
    name: 'co-outage',
    title: ['Interrupción programada', 'Planned outage'],
    workflow: 'colombiaOutage',
    keyField: 'outageId',
    events: events.outageEvents,
    words: outageWords,
    letters: letters.outageLetters,
  },
  {
    name: 'co-lease',
    title: ['Denuncia de arrendamiento', 'Reported lease'],
    workflow: 'colombiaLease',
    keyField: 'leaseId',
    events: events.leaseEvents,
    words: leaseWords,
    letters: letters.leaseLetters,
  },
  {
    name: 'co-clearance',
    title: ['Paz y salvo', 'Clearance'],
    workflow: 'colombiaClearance',
    keyField: 'requestId',
    events: events.clearanceEvents,
    words: clearanceWords,
    letters: letters.clearanceLetters,
  },
  {
    name: 'co-retailer-change',
    title: ['Cambio de comercializador', 'Change of retailer'],
    workflow: 'colombiaRetailerChange',
    keyField: 'requestId',
    events: events.retailerChangeEvents,
    words: retailerChangeWords,
    letters: letters.retailerChangeLetters,
  },
];
