import { condition, continueAsNew, defineSignal, setHandler, workflowInfo } from '@temporalio/workflow';
import {
  MAIL_SIGNAL,
  type Alarm,
  type CaseRef,
  type CaseWrite,
  type Mail,
  type StoredCase,
  type WriteReceipt,
} from '../../shared/cases.ts';
import { loadCase, readMail, writeCase } from './activities.ts';
import { plain } from './display.ts';
import { Mailbox } from './mailbox.ts';

const mailSignal = defineSignal<[Mail]>(MAIL_SIGNAL);

/** Far below Temporal's own advice, so that a worker that lacks a case in its cache replays little. */
const HISTORY_PER_RUN = 500;
const SUMMARY_LENGTH = 180;

/** All that passes between a run and the world: the mail that comes, the writes that go, and the waits between. */
export class Courier {
  readonly mailbox: Mailbox;
  private readonly ref: CaseRef;
  private written: { number: number; received: number; caughtUp: boolean };

  static async open(ref: CaseRef): Promise<{ courier: Courier; stored: StoredCase }> {
    const mailbox = new Mailbox();
    setHandler(mailSignal, (mail) => mailbox.put(mail), { description: 'Events that Plazos accepted for this case' });
    const stored = await loadCase.executeWithOptions({ summary: 'Read the case and the rule values' }, [
      ref,
      mailbox.lastHeld,
    ]);
    return { courier: new Courier(ref, mailbox, stored), stored };
  }

  private constructor(ref: CaseRef, mailbox: Mailbox, { applied, writes, mail, lost, wasInMidWork }: StoredCase) {
    this.ref = ref;
    this.mailbox = mailbox;
    this.written = { number: writes, received: applied, caughtUp: !wasInMidWork };
    mailbox.resumeAfter(applied);
    mailbox.put(mail);
    if (lost) mailbox.readAgain();
  }

  /** Whether the store has yet to hear that the mail taken so far is dealt with. */
  get owesWrite(): boolean {
    return this.mailbox.received > this.written.received || !this.written.caughtUp;
  }

  async write(turn: Omit<CaseWrite, 'ref' | 'number' | 'received'>): Promise<WriteReceipt> {
    const { steps, caughtUp } = turn;
    const mark = { number: this.written.number + 1, received: this.mailbox.received, caughtUp };
    const names = [...new Set(steps.map(({ step }) => step))].slice(-4).join(', ');
    const summary = steps.length ? `${steps.at(-1)?.clause}: ${names}` : 'Note the events as read';
    const receipt = await writeCase.executeWithOptions({ summary: summary.slice(0, SUMMARY_LENGTH) }, [
      { ...turn, ...mark, ref: this.ref },
    ]);
    this.mailbox.put(receipt.mail);
    if (receipt.written) this.written = mark;
    return receipt;
  }

  async fetchMail(): Promise<void> {
    const { mailbox, ref } = this;
    const summary = mailbox.isReadingAgain ? 'Read the stored events again' : 'Look for events that are still waiting';
    mailbox.put(await readMail.executeWithOptions({ summary }, [ref.id, mailbox.received, mailbox.isReadingAgain]));
  }

  /** Until mail comes or the alarm rings. In a rehearsal, the clock's moving is mail. */
  async wait(alarm?: Alarm): Promise<void> {
    const hasMail = (): boolean => this.mailbox.isBehind;
    if (!alarm || this.ref.rehearsal) return condition(hasMail);
    const summary = plain(alarm.summary).slice(0, SUMMARY_LENGTH);
    const woken = await condition(hasMail, Math.max(1, alarm.at - Date.now()), { summary });
    // An event that was accepted in time counts even if the relay is behind.
    if (!woken) await this.fetchMail();
  }

  get hasLongHistory(): boolean {
    return workflowInfo().historyLength > HISTORY_PER_RUN;
  }

  /** The next run reads the case back from the store, so call this only when all of it is there. */
  continueAsNew(): Promise<never> {
    return continueAsNew(this.ref);
  }
}
