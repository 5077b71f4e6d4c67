import type { CaseWrite, StoredCase, WriteReceipt } from '../../shared/cases.ts';
import type { Host } from './host.ts';

type Turn = Omit<CaseWrite, 'ref' | 'release' | 'run' | 'number' | 'mark' | 'follows' | 'received'>;

/** Chains a case's writes: each says which state it follows. */
export class Writer {
  private readonly host: Host;
  private readonly release: string;
  private last: { number: number; mark: string | null; received: number; caughtUp: boolean };

  constructor(host: Host, { release, applied, writes, mark, awaitsAnswer }: StoredCase) {
    this.host = host;
    this.release = release;
    this.last = { number: writes, mark, received: applied, caughtUp: !awaitsAnswer };
  }

  /** Whether the store has yet to hear that the mail taken so far is dealt with. */
  get isOwed(): boolean {
    const { received, wantsAnswer } = this.host.mailbox;
    return received > this.last.received || !this.last.caughtUp || wantsAnswer;
  }

  /** A run that has lost its place ends here. */
  async write(turn: Turn): Promise<WriteReceipt> {
    const { host, release, last } = this;
    const { ref, run, mailbox } = host;
    const { received } = mailbox;
    const number = last.number + 1;
    // A reset gives the run another id. One that a backup brought back has its id, but hardly the same time and mail.
    const mark = [run ?? release, number, received, turn.now].join(' ');
    const receipt = await host.write({ ...turn, ref, release, run, number, mark, follows: last.mark, received });
    if (receipt.lostPlace) return host.startOver('lost');
    mailbox.wantsAnswer = false;
    mailbox.put(receipt.mail);
    if (receipt.written) this.last = { number, mark, received, caughtUp: turn.caughtUp && !mailbox.isBehind };
    return receipt;
  }
}
