import type { DecimalText } from '../../decimal.ts';
import type { Letters, LetterWriter } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';

const categoryChanged: LetterWriter<{ category: string; from: LocalDate; because: string; amount?: DecimalText }> = (
  { category, from, because, amount },
  pen,
) => ({
  title: 'Cambio de categoría tarifaria',
  blocks: [
    `Desde el ${pen.date(from)} su suministro se factura en la tarifa ${category}, por ${pen.word(because)}.`,
    amount &&
      `Se facturarán ${pen.money(amount)} por las diferencias con la tarifa estacional desde el re-encasillamiento.`,
    because === 'own-request'
      ? 'Si el consumo sigue siendo estacional, podremos anular el cambio y facturar las diferencias desde esa fecha.'
      : category.endsWith('E') &&
        'Si su consumo dejará de ser estacional, puede pedirnos por escrito el re-encasillamiento.',
  ],
});

const reclassificationDeclined: LetterWriter<{ category: string }> = ({ category }) => ({
  title: 'Pedido de re-encasillamiento',
  blocks: [`No hacemos lugar a su pedido de pasar a la tarifa ${category}. Sigue rigiendo la tarifa estacional.`],
});

export const seasonalLetters: Letters = {
  'notice:category-changed': categoryChanged,
  'notice:reclassification-declined': reclassificationDeclined,
};
