// Where a case that was told again parts from what it had decided.
import type { Data } from '../../../shared/cases.ts';
import { needsPerson, type Difference } from '../../../shared/retelling.ts';
import type { TaskView } from '../../../shared/views.ts';
import { t, type Html } from '../page/visit.ts';
import { hasFieldText, sentence } from '../page/wording.ts';
import { differing, Facts } from './timeline.tsx';

const GROUPS = {
  order: 'orders',
  letter: 'orders',
  refund: 'orders',
  deadline: 'deadlines',
  task: 'tasks',
  stage: 'stages',
} as const;

export function Differences({ task: { process, data } }: { task: TaskView }): Html {
  const differences = data.differences as Difference[] | undefined;
  if (!differences) return <></>;
  const side = (figures?: Data, other?: Data): Html | string => {
    if (!figures) return t('No', 'No');
    const all = Object.entries(other ? differing(figures, other) : figures).filter(([name]) => hasFieldText(name));
    // A table of months would bury the totals that it leads to.
    const brief = all.filter(([, value]) => ![value].flat().some((one) => typeof one === 'object'));
    const named = brief.length ? brief : all;
    return named.length ? <Facts process={process} data={Object.fromEntries(named)} /> : t('Sí', 'Yes');
  };
  return (
    <>
      <table>
        <thead>
          <tr>
            <th>{t('Qué', 'What')}</th>
            <th>{t('Como quedó registrado', 'As it was recorded')}</th>
            <th>{t('Como resulta hoy', 'As it comes out today')}</th>
          </tr>
        </thead>
        <tbody>
          {differences.map(({ about, name, was, now }) => {
            const letter =
              about === 'letter' && typeof was?.notice === 'string' && sentence(process, 'codes', was.notice);
            const title = letter || sentence(process, GROUPS[about], name, now ?? was);
            const isStage = about === 'stage';
            return (
              <tr>
                <th scope="row">{isStage ? t('Etapa', 'Stage') : title}</th>
                <td>{isStage ? sentence(process, 'stages', String(was?.stage)) : side(was, now)}</td>
                <td>{isStage ? title : side(now, was)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p>
        {differences.every(needsPerson)
          ? t(
              'La corrección pide al cliente más de lo que se le había dicho o devuelto. El cobro de la diferencia espera, y sale con cualquiera de las dos decisiones. Para no cobrarlo, deshaga la corrección.',
              'The correction asks more of the customer than they had been told or refunded. The charge for the difference waits, and leaves with either decision. To charge nothing, undo the correction.',
            )
          : t(
              '«Hecho» deja las órdenes como quedaron registradas. «Enviar la diferencia» retira las que sobran, da las que faltan y cobra o abona el resto.',
              '“Done” leaves the orders as they were recorded. “Send the difference” withdraws those not wanted, gives those missing, and charges or credits the rest.',
            )}
      </p>
    </>
  );
}
