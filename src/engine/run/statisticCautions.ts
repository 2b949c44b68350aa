import { firstOf } from '../../functions/operand';
import { isVarying, type Term } from '../../ir/varying';
import type { Sample } from '../../statistics/sample';
import { type CellAddress, formatCell } from '../../workbook/address';
import { isBlank } from '../../workbook/numberAt';
import type { Calculator } from '../lower/calculator';
import type { StatisticRequest } from '../lower/cellSource';
import type { Model } from '../model';
import { describeLeftOut, describeUnmoved } from './failedTrials';

/** A sample that a statistic read. */
export interface Summarised {
  readonly term: Term;
  readonly sample: Sample;
  /** Absent for an expression. */
  readonly subject?: CellAddress;
  /** A part of a total may well be nothing. */
  readonly isPart?: boolean;
}

type Request = Pick<StatisticRequest, 'cell'> & Partial<StatisticRequest>;
type Reader = Calculator & { readonly model: Model; readonly base: Calculator };

const EITHER_TAIL = /^(mean|variance|sd|varianceload)$/i;

/** A tail that is left out is the upper one, whatever `DFA.OUTPUT` declares. */
function takesOtherTail({ definition, args = [] }: Request, read: readonly Summarised[], reader: Reader): boolean {
  const given = (name: string): Term | undefined => {
    const at = definition?.parameters.findIndex((parameter) => parameter.name === name) ?? -1;
    return at < 0 ? undefined : firstOf(args[at] ?? null);
  };
  const tail = given('tail');
  if (tail === undefined || !isBlank(tail) || EITHER_TAIL.test(String(given('measure')).trim())) return false;
  const tailOf = ({ subject }: Summarised): string | undefined => {
    const owner = subject && reader.book.ownerOf(subject);
    return owner && reader.calculated(owner)?.outputTail;
  };
  const tails = read.map(tailOf);
  return tails.includes('lower') && !tails.includes('upper');
}

/** What an output would be warned of, for each sample that a statistic read; and of a tail that seems forgotten. */
export function cautionsOf(request: Request, read: readonly Summarised[], reader: Reader): string[] {
  const { label, content } = request.cell;
  const leavesOutOnPurpose = /RiskTruncate/i.test(content.formula ?? '');
  const ofSamples = read.flatMap(({ term, sample, subject, isPart }) => {
    const name = subject ? formatCell(subject) : label;
    const isFixed =
      subject &&
      reader === reader.base &&
      !isVarying(term) &&
      !reader.model.dependencies.random.has(reader.book.ownerOf(subject));
    return [
      !leavesOutOnPurpose && describeLeftOut(subject ? name : `${label}: The sample`, term, sample),
      !isPart && describeUnmoved(name, term, sample),
      !isPart && isFixed && `${label}: It takes a statistic of a cell that does not depend on any draw.`,
    ];
  });
  const ofTail =
    takesOtherTail(request, read, reader) &&
    `${label}: It takes the upper tail of an output whose bad side is declared to be the lower. Give it the tail "lower", or "upper" if that is meant.`;
  return [...ofSamples, ofTail].filter((warning) => typeof warning === 'string');
}
