import { caughtError } from '../../functions/callPlain';
import { Estimate } from '../../statistics/estimate';
import { offerValueAtRisk } from '../../statistics/quantiles';
import { knownTotalOf, Sample } from '../../statistics/sample';
import { groupBy } from '../../workbook/groupBy';
import { Matrix } from '../../workbook/matrix';
import type { RunControls } from '../runtime/runTrials';
import { isShared } from '../runtime/sampleMemory';
import { shareStatistics } from '../runtime/shareStatistics';
import { type Answer, pack, type Question } from '../runtime/statisticJobs';

/** With fewer trials, a statistic costs less than sending it. */
const FEWEST_TRIALS_TO_SHARE = 50_000;

function samplesIn({ args }: Question): Sample[] {
  return args.flatMap((arg) => (arg instanceof Matrix ? arg.values : [arg])).filter((each) => each instanceof Sample);
}

/** The sample whose order decides the answer. */
function totalIn(question: Question): Sample {
  const parts = question.args.find((arg) => arg instanceof Matrix && arg.values[0] instanceof Sample);
  return (parts instanceof Matrix && knownTotalOf(parts.values)) || samplesIn(question).at(-1)!;
}

/** The statistics that wait for a pass of trials. Once it is run, all its threads work them out, each total on one. */
export class StatisticsAhead {
  private waiting: (() => Question | undefined)[] = [];
  private readonly answers = new Map<string, Answer>();
  private readonly ids = new WeakMap<Sample, number>();
  private lastId = 0;

  constructor(private readonly trials: number) {}

  /** `read` gives the question, once its samples are there. It may throw an Excel error. */
  expect(read: () => Question | undefined): void {
    if (this.trials >= FEWEST_TRIALS_TO_SHARE) this.waiting.push(read);
  }

  drop(): void {
    this.waiting = [];
  }

  answerTo(question: Question): Answer | undefined {
    const key = this.answers.size > 0 ? this.keyOf(question) : undefined;
    return key === undefined ? undefined : this.answers.get(key);
  }

  /** Does nothing where no worker shares the samples' memory: each formula then works out its own. */
  async work({ pool, signal }: RunControls): Promise<void> {
    const waiting = this.waiting.splice(0);
    if (!pool?.workers.some(({ state }) => state === 'ready')) return;
    const questions = new Map<string, Question>();
    for (const read of waiting) {
      try {
        const question = read();
        const key = question && this.keyOf(question);
        if (key !== undefined && !this.answers.has(key)) questions.set(key, question!);
      } catch (thrown) {
        caughtError(thrown);
      }
    }
    const lists = [...groupBy([...questions.values()], totalIn).values()];
    if (lists.length < 2) return;
    const found = await shareStatistics(lists, pool, signal);
    for (const [key, question] of questions) {
      const answer = found.get(question);
      if (!answer) continue;
      this.answers.set(key, answer);
      const [[sample, p], [figure]] = [question.args, answer.figures.values];
      if (question.name === 'DFA.VAR' && figure instanceof Estimate)
        offerValueAtRisk(sample as Sample, p as number, figure);
    }
  }

  /** `undefined` unless all its samples are in shared memory. */
  private keyOf(question: Question): string | undefined {
    const samples = samplesIn(question);
    if (samples.length === 0 || !samples.every(({ values }) => isShared(values.buffer))) return undefined;
    const idOf = (sample: Sample): number => this.ids.get(sample) ?? this.ids.set(sample, ++this.lastId).get(sample)!;
    return JSON.stringify([question.name, question.args.map((arg) => pack(arg, idOf))]);
  }
}
