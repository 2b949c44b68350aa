import { INSTRUCTION_WORDS, Opcode, PIECE_TERMS } from '../instructions';
import { accumulate, binary, compare, ternary, unary, weightedSum } from './arithmetic';
import { latinColumn, sobolColumn, trialColumn, uniformColumn } from './draws';
import { expColumn, logColumn, powerColumn } from './exponential';
import { setColumnsStart } from './lanes';
import {
  Abs,
  Add,
  AddCancelling,
  Below,
  Clamp,
  Divide,
  Failed,
  Floor,
  Max,
  Min,
  Multiply,
  MultiplyAdd,
  NotAbove,
  Recorded,
  Same,
  Select,
  Sqrt,
  Subtract,
  SubtractCancelling,
} from './operations';
import { gatherColumn, normalCdfColumn, normalQuantileColumn, piecewiseColumn, rankColumn } from './tables';

export { countBelow, mark, sumPowers, tally } from './scans';

/** The result never shares space with an operand. A kernel of one operand is never given a constant. */
function dispatch(instruction: usize, firstTrial: i32, trials: i32, claim: i32): void {
  const out = <usize>load<u32>(instruction, 4);
  const a = <usize>load<u32>(instruction, 8);
  const b = <usize>load<u32>(instruction, 12);
  const c = <usize>load<u32>(instruction, 16);
  switch (load<i32>(instruction)) {
    case Opcode.add:
      return binary<Add>(out, a, b);
    case Opcode.subtract:
      return binary<Subtract>(out, a, b);
    case Opcode.multiply:
      return binary<Multiply>(out, a, b);
    case Opcode.divide:
      return binary<Divide>(out, a, b);
    case Opcode.multiplyAdd:
      return ternary<MultiplyAdd>(out, a, b, c);
    case Opcode.addCancelling:
      return binary<AddCancelling>(out, a, b);
    case Opcode.subtractCancelling:
      return binary<SubtractCancelling>(out, a, b);
    case Opcode.min:
      return binary<Min>(out, a, b);
    case Opcode.max:
      return binary<Max>(out, a, b);
    case Opcode.clamp:
      return ternary<Clamp>(out, a, b, c);
    case Opcode.abs:
      return unary<Abs>(out, a);
    case Opcode.sqrt:
      return unary<Sqrt>(out, a);
    case Opcode.floor:
      return unary<Floor>(out, a);
    case Opcode.below:
      return binary<Below>(out, a, b);
    case Opcode.same:
      return binary<Same>(out, a, b);
    case Opcode.select:
      return ternary<Select>(out, a, b, c);
    case Opcode.failed:
      return unary<Failed>(out, a);
    case Opcode.record:
      return binary<Recorded>(out, a, b);
    case Opcode.less:
      return compare<Below>(Opcode.less, out, a, b);
    case Opcode.atMost:
      return compare<NotAbove>(Opcode.atMost, out, a, b);
    case Opcode.equal:
      return compare<Same>(Opcode.equal, out, a, b);
    case Opcode.exp:
      return expColumn(out, a);
    case Opcode.log:
      return logColumn(out, a);
    case Opcode.power:
      return powerColumn(out, a, b);
    case Opcode.normalCdf:
      return normalCdfColumn(out, a);
    case Opcode.normalQuantile:
      return normalQuantileColumn(out, a);
    case Opcode.rank:
      return rankColumn(out, a, b, c);
    case Opcode.gather:
      return gatherColumn(out, a, b, <i32>c);
    case Opcode.weightedSum:
      return weightedSum(out, a, b, c);
    case Opcode.uniform:
      return uniformColumn(out, a, firstTrial);
    case Opcode.latin:
      return latinColumn(out, a, firstTrial, trials);
    case Opcode.sobol:
      return sobolColumn(out, a, b, firstTrial);
    case Opcode.trial:
      return trialColumn(out, firstTrial);
    case Opcode.accumulate:
      return accumulate(out, a, b, claim);
    case Opcode.piecewise:
      piecewiseColumn(out, a, b, <i32>c / PIECE_TERMS);
  }
}

export function execute(start: usize, end: usize, columnsStart: usize, firstTrial: i32, trials: i32, claim: i32): void {
  setColumnsStart(columnsStart);
  for (let instruction = start; instruction < end; instruction += 4 * INSTRUCTION_WORDS)
    dispatch(instruction, firstTrial, trials, claim);
}
