import type { Memory } from '../../memory';
import type { LanguageModel } from '../../ports/language-model';
import type { Comparison } from '../similar/similar';
import { judgeWith, needsVerdict } from './verdicts';

/** A model that is down is left alone for so long, or a long queue would cost it a request each. */
const pauseMs = 60_000;
const maxRemembered = 10_000;

/** Has the backend's own model judge proposals, one at a time, while nobody waits. */
export class BackgroundJudge {
  private readonly stopping = new AbortController();
  /** By checkpoint: what would be asked. */
  private readonly waiting = new Map<string, string>();
  /** What was answered. A reply that could not be read is not paid for twice. */
  private readonly answered = new Set<string>();
  private pausedUntil = 0;
  private work: Promise<void> | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly model: () => LanguageModel,
  ) {}

  consider(comparison: Comparison): void {
    if (!needsVerdict(comparison) || Date.parse(this.memory.now()) < this.pausedUntil) return;
    const { checkpoint, matches } = comparison;
    const subject = [checkpoint.id, ...matches.map(({ basis }) => basis).sort()].join();
    if (this.answered.has(subject)) return;
    this.waiting.set(checkpoint.id, subject);
    this.work ??= this.judgeAll();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.work;
  }

  private async judgeAll(): Promise<void> {
    // Lets the reply to the request go first.
    await new Promise(setImmediate);
    for (const [id, subject] of this.waiting) {
      this.waiting.delete(id);
      if (this.stopping.signal.aborted || this.answered.has(subject)) continue;
      try {
        await judgeWith(this.memory, this.model(), id, this.stopping.signal);
        if (this.answered.size >= maxRemembered) this.answered.clear();
        this.answered.add(subject);
      } catch {
        // The plain result stands, and the next reading after the pause asks again.
        this.pausedUntil = Date.parse(this.memory.now()) + pauseMs;
        this.waiting.clear();
      }
    }
    this.work = undefined;
  }
}
