import type { Problem, Severity } from '../chem/problem';
import type { Outcome } from './featurize-group';

const REPEATS_SHOWN = 3;
const NOTICES_SHOWN = 50;

/** Counts what a run did, and passes on its problems without letting a library's notices drown the errors. */
export class ProblemTally {
  molecules = 0;
  /** Problems that were counted but not shown. */
  withheld = 0;
  readonly counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
  private readonly repeats = new Map<string, number>();

  constructor(
    private readonly show: (problem: Problem) => void,
    private readonly errorsShown = Infinity,
  ) {}

  readonly report = (problem: Problem): void => {
    this.counts[problem.severity]++;
    const repeats = this.repeats.get(problem.message) ?? 0;
    const isShown =
      problem.severity === 'error'
        ? this.counts.error <= this.errorsShown
        : repeats < REPEATS_SHOWN && this.repeats.size < NOTICES_SHOWN;
    if (isShown && problem.severity !== 'error') this.repeats.set(problem.message, repeats + 1);
    if (isShown) this.show(problem);
    else this.withheld++;
  };

  async *counting(outcomes: AsyncIterable<Outcome>): AsyncGenerator<Outcome> {
    for await (const outcome of outcomes) {
      if (outcome.molecule) this.molecules++;
      yield outcome;
    }
  }
}
