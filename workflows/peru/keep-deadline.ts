import { warningRules, type warningTasks } from '../../shared/peru/deadline-warning.ts';
import { localInstant, type Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import type { CaseFile } from '../kit/case-file.ts';
import type { Plot, Story } from '../kit/story.ts';

/**
 * Sees one of the company's deadlines through: staff are warned ahead of its last day and told if it passes. Returns once
 * the thing is done, however late, or once the deadline is dropped. Its name must also be among the process's `codes`.
 */
export async function keepDeadline<
  W extends Words & { tasks: typeof warningTasks },
  State extends Plot<keyof W['stages'] & string>,
>(
  file: CaseFile<W, State>,
  story: Story<W, State>,
  name: keyof W['deadlines'] & string,
  doneAt: () => Instant | undefined,
  key?: string,
): Promise<'met' | 'missed' | undefined> {
  const { deadlines, tasks } = file;
  const taskKey = key ? `${name} ${key}` : name;
  for (let deadline; (deadline = deadlines.get(name, key)) && doneAt() === undefined;) {
    const { clause, endsAt, status, dueOn = file.dateOf(endsAt) } = deadline;
    const hasChanged = (): boolean =>
      doneAt() !== undefined ||
      deadlines.get(name, key)?.endsAt !== endsAt ||
      deadlines.get(name, key)?.status !== status;
    const task = status === 'running' ? 'deadline-near' : 'deadline-passed';

    if (status === 'running') {
      const businessDays = file.rule(warningRules.days);
      const { result } = await file.calculate('business-days-before', clause, {
        country: 'PE',
        on: dueOn,
        businessDays,
      });
      const alarm = {
        at: localInstant('PE', result.on),
        summary: `${clause}: warn staff of ${name}`,
        es: 'se avisa de un plazo por vencer',
      };
      if (await story.until(hasChanged, alarm)) continue;
    }
    tasks.raise(task, { key: taskKey, clause, data: { deadline: name, dueOn } });
    await story.until(hasChanged);
    tasks.drop(task, taskKey);
  }
  const at = doneAt();
  return at === undefined ? undefined : deadlines.meet(name, at, key);
}
