// Where an account stands today: what staff tell the customer who calls.
import type { AccountSummary } from '../../../shared/accounts/summary.ts';
import { processNamed } from '../../../shared/catalogue.ts';
import { decimal, type DecimalText } from '../../../shared/decimal.ts';
import {
  amountToRestore,
  debtWords,
  summaryWords,
  supplyWords,
  type AmountToRestore,
} from '../../../shared/summary-words.ts';
import type { SummarisedCase } from '../../summary.ts';
import { formatDate, formatMoney } from '../page/format.ts';
import { Amount, Badge } from '../page/parts.tsx';
import { t, type Html } from '../page/visit.ts';
import { codeText } from '../page/wording.ts';

type Money = (amount: DecimalText) => string;

export function Summary({ file: { process, summary } }: { file: SummarisedCase }): Html {
  const { country, isAccount } = processNamed(process);
  if (!isAccount) return <></>;
  if (!summary) return <p class="notice warn">{t(...summaryWords.unavailable)}</p>;
  const { asOf, supply, balance, overdue, overdueSince, disputed, debts, otherConditions = [] } = summary;
  const money: Money = (amount) => formatMoney(country, amount);
  const toRestore = amountToRestore(summary);
  return (
    <section class="card" id="summary">
      <div class="heading">
        <h2>{t(...summaryWords.title)}</h2>
        <span class="muted">{`${t('Al', 'As of')} ${formatDate(asOf)}`}</span>
      </div>
      <dl class="amounts">
        <Amount title={t(...summaryWords.supply)} tone={supply === 'on' ? undefined : 'bad'}>
          {t(...supplyWords[supply])}
        </Amount>
        <Amount title={t(...summaryWords.balance)} note={decimal(balance).lt(0) && t(...summaryWords.inCredit)}>
          {money(balance)}
        </Amount>
        <Amount
          title={t(...summaryWords.overdue)}
          note={overdueSince && `${t('desde el', 'since')} ${formatDate(overdueSince)}`}
        >
          {money(overdue)}
        </Amount>
        {decimal(disputed).gt(0) && <Amount title={t(...summaryWords.disputed)}>{money(disputed)}</Amount>}
      </dl>
      {toRestore && <ToRestore amount={toRestore} money={money} />}
      {otherConditions.length > 0 && (
        <p class="notice warn">
          <b>{t(...summaryWords.otherConditions)}:</b>{' '}
          {otherConditions.map((code) => codeText(process, code)).join('; ')}.
        </p>
      )}
      {debts.length > 0 && <Debts debts={debts} money={money} />}
    </section>
  );
}

function ToRestore({
  amount: { title, total, parts, billIds },
  money,
}: {
  amount: AmountToRestore;
  money: Money;
}): Html {
  return (
    <div class="detail to-restore">
      <table>
        <tr>
          <th scope="row">{t(...title)}</th>
          <td class="number">{money(total)}</td>
        </tr>
        {parts.map((part) => (
          <tr>
            <td>{t(...part.title)}</td>
            <td class="number">{money(part.amount)}</td>
          </tr>
        ))}
      </table>
      {billIds.length > 0 && <small>{`${t(...summaryWords.bills)}: ${billIds.join(', ')}`}</small>}
    </div>
  );
}

function Debts({ debts, money }: { debts: AccountSummary['debts']; money: Money }): Html {
  return (
    <details>
      <summary>{`${t('Deudas sin pagar', 'Unpaid debts')} (${debts.length})`}</summary>
      <table class="stack">
        <thead>
          <tr>
            <th>{t('Deuda', 'Debt')}</th>
            <th>{t('Vence', 'Due')}</th>
            <th class="number">{t('Valor', 'Amount')}</th>
            <th class="number">{t('Sin pagar', 'Unpaid')}</th>
          </tr>
        </thead>
        <tbody>
          {debts.map(({ kind, billId, dueOn, overdue, amount, outstanding }) => (
            <tr>
              <td>{`${t(...debtWords[kind])} ${billId}`}</td>
              <td data-label={t('Vence', 'Due')}>
                <time>{formatDate(dueOn)}</time> {overdue && <Badge words={['Vencida', 'Overdue']} tone="warn" />}
              </td>
              <td class="number" data-label={t('Valor', 'Amount')}>
                {money(amount)}
              </td>
              <td class="number" data-label={t('Sin pagar', 'Unpaid')}>
                {money(outstanding)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
