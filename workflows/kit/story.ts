import type { Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { CaseFile, type Alarm, type CaseKind } from './case-file.ts';
import type { Host } from './host.ts';
import { reject } from './reject.ts';
import type { Question } from './tasks.ts';

interface Waiter {
  isOver(): boolean;
  alarm?: () => Alarm | undefined;
  resume(): void;
}

/** The state of a case that is told as a story. */
export interface Plot<Stage extends string = string> {
  stage: Stage | 'new';
  ended?: boolean;
}

export interface StoryKind<W extends Words, State extends Plot<keyof W['stages'] & string>> extends Omit<
  CaseKind<W, State>,
  'standing'
> {
  /** True if telling the story again from its state goes on where it stood, so that it may continue as new. */
  resumable: boolean;
  /** Sets how events are heard once the story is over. A strand begun for one opens the case again. */
  sequel?(file: CaseFile<W, State>, story: Story<W, State>): void;
  /** For a resumable story that recurs: nothing is under way, so the case closes until its next event. */
  isAtRest?(state: State): boolean;
}

/**
 * Lets a process be written as its regulation reads, from top to bottom. It is Temporal's handlers and `condition` on
 * the case's own clock: `file.onEvent` notes facts in the state, and the story waits until they are there.
 */
export class Story<W extends Words, State extends Plot<keyof W['stages'] & string>> {
  private readonly file: CaseFile<W, State>;
  private readonly waiters: Waiter[] = [];
  /** Ends the turn of the strand that runs. One runs at a time, and the clock moves only while none does. */
  private turn?: { end(): void; fail(error: unknown): void };

  /** Runs a case to its end. Unless it has a sequel, an event that comes after that is a task for staff. */
  static async tell<W extends Words, State extends Plot<keyof W['stages'] & string>>(
    host: Host,
    kind: StoryKind<W, State>,
    story: (file: CaseFile<W, State>, story: Story<W, State>) => Promise<void>,
  ): Promise<void> {
    const file: CaseFile<W, State> = await CaseFile.open(host, {
      ...kind,
      standing: ({ state, state: { stage, ended = false }, deadlines, tasks }) => ({
        stage,
        closed: (ended || kind.isAtRest?.(state)) && !deadlines.next && !tasks.open.length,
        unresumable: !kind.resumable && !ended,
      }),
    });
    const teller = new Story(file);
    if (!file.state.ended) teller.begin(() => story(file, teller));
    await teller.drive();
    if (!file.state.ended) return;
    file.onEvent(() => reject('El caso ya había terminado', 'The case had already ended'));
    kind.sequel?.(file, teller);
    while (await file.advance()) await teller.drive();
  }

  private constructor(file: CaseFile<W, State>) {
    this.file = file;
  }

  /** Waits until `holds`, or until the alarm if that comes first, and says whether it holds. */
  async until(holds: () => unknown, alarm?: Alarm | (() => Alarm | undefined)): Promise<boolean> {
    const limit = typeof alarm === 'function' ? alarm : () => alarm;
    const isOver = (): boolean => Boolean(holds()) || (limit()?.at ?? Infinity) <= this.file.now;
    if (!isOver()) await this.wait({ isOver, alarm: limit });
    return Boolean(holds());
  }

  /**
   * Waits until other cases or loaded data may have changed: something that the process watches has come, the alarm
   * rings, or the case has caught up. Or until `holds`.
   */
  async untilNews(holds: () => unknown, alarm?: Alarm): Promise<void> {
    const { file } = this;
    const { watchedCount, isPresent } = file;
    await this.until(() => holds() || file.watchedCount !== watchedCount || (!isPresent && file.isPresent), alarm);
  }

  /** Waits for a fact and returns it. */
  async fact<T>(read: () => T | undefined): Promise<T> {
    await this.until(() => read() !== undefined);
    return read() as T;
  }

  async sleepUntil(alarm: Alarm): Promise<void> {
    await this.until(() => false, alarm);
  }

  /**
   * Waits until what a deadline asks is done or the deadline ends, and says whether it was done in time. A deadline that
   * is missed and not done stays kept: meet it or drop it later.
   */
  async inTime(name: keyof W['deadlines'] & string, doneAt: () => Instant | undefined, key?: string): Promise<boolean> {
    const { deadlines } = this.file;
    await this.until(() => doneAt() !== undefined || deadlines.get(name, key)?.status !== 'running');
    const at = doneAt();
    return at !== undefined && deadlines.meet(name, at, key) === 'met';
  }

  /** Waits for a person's decision. If the question lapses first, by `unless`, there is none. */
  async askStaff<Choice extends string>(
    kind: keyof W['tasks'] & string,
    question: Question<Choice>,
    unless: () => unknown = () => false,
  ): Promise<Choice | undefined> {
    const { tasks } = this.file;
    if (!unless()) await this.until(() => tasks.ask(kind, question) ?? unless());
    const decision = tasks.get(kind, question.key)?.decision as Choice | undefined;
    tasks.drop(kind, question.key);
    return decision;
  }

  /** Runs strands side by side until all have ended. Use it in place of `Promise.all`, which the clock cannot see. */
  async together(...strands: (() => Promise<void>)[]): Promise<void> {
    let left = strands.length;
    for (const strand of strands) this.begin(() => strand().then(() => void (left -= 1)));
    await this.until(() => left === 0);
  }

  /** Starts a strand that nothing waits for, also from `onEvent`. The story ends when every strand has. */
  begin(strand: () => Promise<void>): void {
    const resume = (): void =>
      void strand().then(
        () => this.turn?.end(),
        (error: unknown) => this.turn?.fail(error),
      );
    this.waiters.push({ isOver: () => true, resume });
  }

  private wait(waiter: Omit<Waiter, 'resume'>): Promise<void> {
    this.turn?.end();
    return new Promise((resume) => this.waiters.push({ ...waiter, resume }));
  }

  private async drive(): Promise<void> {
    this.file.state.ended = false;
    while (this.waiters.length) {
      const index = this.waiters.findIndex((waiter) => waiter.isOver());
      if (index < 0) {
        const alarms = this.waiters.flatMap(({ alarm }) => alarm?.() ?? []);
        if (!(await this.file.advance(alarms.sort((a, b) => a.at - b.at)[0]))) return;
        continue;
      }
      await new Promise<void>((end, fail) => {
        this.turn = { end, fail };
        this.waiters.splice(index, 1)[0]?.resume();
      });
    }
    this.file.state.ended = true;
  }
}
