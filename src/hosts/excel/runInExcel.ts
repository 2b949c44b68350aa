import { HostError, translateError } from './hostError';

const DEADLINE_MS = 60_000;

/** Excel has been known never to answer. */
export function withDeadline<T>(answer: PromiseLike<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const message = 'Excel did not answer within a minute. Close any open dialog, and try again.';
    const timer = setTimeout(() => reject(new HostError('timeout', message)), DEADLINE_MS);
    Promise.resolve(answer)
      .then(resolve, (error) => reject(translateError(error)))
      .finally(() => clearTimeout(timer));
  });
}

/** `Excel.run` under a deadline, failing with a `HostError`. Keep each piece of work to a sync or two. */
export function runInExcel<T>(
  work: (context: Excel.RequestContext) => Promise<T> | T,
  options: Excel.RunOptions = {},
): Promise<T> {
  return withDeadline(Excel.run(options, async (context) => work(context)));
}

/** Queues some loads, and gives the function that reads them after the sync. Several questions can share one. */
export type Question<T> = (context: Excel.RequestContext) => () => T;

/** One sync. `Excel.run` would take a second, to release the ranges that it keeps for later ones. */
export async function ask<T>(question: Question<T>): Promise<T> {
  const context = new Excel.RequestContext();
  const answer = question(context);
  await withDeadline(context.sync());
  return answer();
}

export const allOf =
  <T>(questions: readonly Question<T>[]): Question<T[]> =>
  (context) => {
    const answers = questions.map((question) => question(context));
    return () => answers.map((answer) => answer());
  };
