// Where a case that was told again parts from what it had decided.
import type { Data } from '../../../shared/cases.ts';
import type { Difference } from '../../../shared/retelling.ts';
import type { TaskView } from '../../../shared/views.ts';
import { t, type Html } from '../page/visit.ts';
import { hasFieldText, sentence } from '../page/wording.ts';
import { Facts } from './timeline.tsx';

const GROUPS = { order: 'orders', letter: 'orders', deadline: 'deadlines', task: 'tasks', stage: 'stages' } as const;

export function Differences({ task: { process, data } }: { task: TaskView }): Html {
  const differences = data.differences as Difference[] | undefined;
  if (!differences) return <></>;
  const side = (figures?: Data): Html | string => {
    if (!figures) return t('No', 'No');
    const named = Object.entries(figures).filter(([name]) => hasFieldText(name));
    return named.length ? <Facts process={process} data={Object.fromEntries(named)} /> : t('Sí', 'Yes');
  };
  return (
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
          const title = sentence(process, GROUPS[about], name, now ?? was);
          const isStage = about === 'stage';
          return (
            <tr>
              <th scope="row">{isStage ? t('Etapa', 'Stage') : title}</th>
              <td>{isStage ? sentence(process, 'stages', String(was?.stage)) : side(was)}</td>
              <td>{isStage ? title : side(now)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
