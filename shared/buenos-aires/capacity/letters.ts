import type { DecimalText } from '../../decimal.ts';
import type { Letters, LetterWriter } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';

const terms: LetterWriter<{ from: LocalDate; lastDay: LocalDate; peakKw: DecimalText; offPeakKw: DecimalText }> = (
  data,
  pen,
) => ({
  title: 'Capacidad de suministro convenida',
  blocks: [
    `Desde el ${pen.date(data.from)} rige la siguiente capacidad de suministro, que se abona haya o no consumo.`,
    {
      figures: [
        ['En pico', `${pen.number(data.peakKw)} kW`],
        ['Fuera de pico', `${pen.number(data.offPeakKw)} kW`],
        ['Plazo en curso hasta el', pen.date(data.lastDay)],
      ],
    },
    'Cumplido el plazo, continúa hasta que usted nos comunique por escrito que prescinde de ella o pida un aumento.',
  ],
});

const increaseDeclined: LetterWriter = () => ({
  title: 'Pedido de aumento de capacidad',
  blocks: ['No hemos acordado el aumento que solicitó. Sigue rigiendo la capacidad convenida.'],
});

const capacityEnds: LetterWriter<{ from: LocalDate }> = ({ from }, pen) => ({
  title: 'Renuncia a la capacidad de suministro',
  blocks: [
    `Recibimos su renuncia. La capacidad deja de facturarse y el servicio se dará de baja el ${pen.date(from)}.`,
    'Si pide la reconexión antes de un año desde la baja, podrá exigírsele el cargo por capacidad del tiempo sin servicio.',
  ],
});

const reconnectionDeclined: LetterWriter<{ freeFrom: LocalDate }> = ({ freeFrom }, pen) => ({
  title: 'Pedido de reconexión',
  blocks: [`No hacemos lugar a la reconexión anticipada. Podrá pedirla desde el ${pen.date(freeFrom)}.`],
});

const reconnectionCapacity: LetterWriter<{ amount: DecimalText; from: LocalDate; to: LocalDate }> = (data, pen) => ({
  title: 'Pago previo a la reconexión',
  blocks: [
    `Reconectaremos el servicio una vez abonados ${pen.money(data.amount)}, el cargo por la capacidad convenida entre la baja, el ${pen.date(data.from)}, y el ${pen.date(data.to)}.`,
  ],
});

export const capacityLetters: Letters = {
  'notice:capacity-terms': terms,
  'notice:increase-declined': increaseDeclined,
  'notice:capacity-ends': capacityEnds,
  'notice:reconnection-declined': reconnectionDeclined,
  'notice:reconnection-capacity': reconnectionCapacity,
};
