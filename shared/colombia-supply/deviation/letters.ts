import { decimal, type DecimalText } from '../../decimal.ts';
import type { Letters, LetterWriter } from '../../letters.ts';
import { MAY_CLAIM } from '../consumption-letters.ts';

const deviation: LetterWriter<{ billId: string; kwh: DecimalText; averageKwh: DecimalText }> = (data, pen) => ({
  title: 'Aviso de desviación significativa del consumo',
  blocks: [
    `Su medidor registró ${pen.number(data.kwh)} kWh, un consumo que se aparta significativamente de los anteriores. Mientras establecemos la causa, la factura ${data.billId} cobra su promedio: ${pen.number(data.averageKwh)} kWh (cláusula 19.4.7.3).`,
    'Le pedimos facilitar la visita de revisión. Aclarada la causa, le abonaremos o cobraremos la diferencia (cláusula 19.8).',
  ],
});

const deviationResult: LetterWriter<{
  billId: string;
  cause: string;
  kwh: DecimalText;
  billedKwh: DecimalText;
  amount: DecimalText;
  barred: boolean;
}> = (data, pen) => {
  const amount = decimal(data.amount);
  const money = pen.money(amount.abs().toString());
  const outcome = amount.isZero()
    ? 'No hay diferencia por liquidar.'
    : `${amount.lt(0) ? 'Le abonaremos' : 'Le cobraremos'} ${money} en la siguiente factura.`;
  return {
    title: 'Resultado de la investigación de su consumo',
    blocks: [
      `Establecimos la causa de la desviación de la factura ${data.billId}: ${pen.word(data.cause)}. El consumo fue de ${pen.number(data.kwh)} kWh y se facturaron ${pen.number(data.billedKwh)} kWh.`,
      data.barred ? 'No le cobraremos la diferencia, porque venció el plazo para hacerlo (cláusula 19.8).' : outcome,
      MAY_CLAIM,
    ],
  };
};

export const deviationLetters: Letters = { 'notice:deviation': deviation, 'notice:deviation-result': deviationResult };
