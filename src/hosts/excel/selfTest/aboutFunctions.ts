import { formatBox } from '../../../workbook/address';
import { cellError } from '../../../workbook/value';
import { type Assumption, isSame } from './assumption';

/** What a custom function receives, and what becomes of its answer. */
export const ABOUT_FUNCTIONS: readonly Assumption[] = [
  {
    title: 'Cell functions',
    ifTrue: 'DFA functions answer in cells, once for each element of an array.',
    ifFalse: 'DFA functions do not work in cells. Remove any second copy of the add-in, and clear Office’s cache.',
    async test(scratch) {
      scratch.answer = ({ args: [mean] }) => 10 * Number(mean);
      await scratch.enter({ A1: '=DFA.NORMAL({1;2},1)' });
      return isSame(await scratch.shown('A1', 'A2'), [10, 20]);
    },
  },
  {
    title: 'Blank cells',
    ifTrue: 'Functions tell a blank from a zero.',
    ifFalse: 'A function of a range with blanks may show a wrong value in its cell. Runs are not affected.',
    async test(scratch) {
      await scratch.enter({ A1: 1, A3: 3, B1: '=DFA.EMPIRICAL(A1:A3)' });
      await scratch.read();
      const sent = (blank: 0 | null): boolean => isSame(scratch.calls[0]?.args, [[[1], [blank], [3]]]);
      const detail = sent(0) ? 'sent as 0, and found again in the workbook' : sent(null) ? 'sent as blanks' : 'neither';
      return { holds: sent(0) || sent(null), detail };
    },
  },
  {
    title: 'Omitted arguments',
    ifTrue: 'An argument that is left out takes its default.',
    ifFalse: 'Cells may show wrong values where an argument is left out. Give every argument.',
    async test(scratch) {
      await scratch.enter({ A1: '=DFA.COMPOUND(1,2,,5)', A2: '=DFA.NORMAL(1,2)' });
      await scratch.read();
      const argsOf = (name: string): unknown => scratch.calls.find((call) => call.name === name)?.args;
      return isSame(
        [argsOf('DFA.COMPOUND'), argsOf('DFA.NORMAL')],
        [
          [1, 2, undefined, 5],
          [1, 2],
        ],
      );
    },
  },
  {
    title: 'Errors',
    ifTrue: 'Errors reach functions, and come back, as themselves.',
    ifFalse: 'An error may be taken for another. A run may stop at a mismatch where a formula tests for one.',
    async test(scratch) {
      scratch.answer = () => cellError('#NUM!');
      await scratch.enter({ A1: '=1/0', A2: '=DFA.OUTPUT(A1)', A3: '=NA()' });
      const shown = await scratch.shown('A1', 'A2', 'A3');
      return isSame([shown, scratch.calls[0]?.args], [['#DIV/0!', '#NUM!', '#N/A'], [cellError('#DIV/0!')]]);
    },
  },
  {
    title: 'Large ranges',
    ifTrue: 'A function takes a range of 20,000 cells.',
    ifFalse: 'A function of a very large range shows #CALC! in its cell. Simulate still uses the whole range.',
    async test(scratch) {
      await scratch.enter({ A1: '=DFA.EMPIRICAL(B1:B20000)' });
      await scratch.read();
      const [range] = scratch.calls[0]?.args ?? [];
      return Array.isArray(range) && range.length === 20_000;
    },
  },
  {
    title: 'Addresses of arguments',
    ifTrue: 'A statistic knows which cell it is asked about.',
    ifFalse: 'A statistic may show #N/A although the run has its figure. Read the Sim sheet instead.',
    async test(scratch) {
      await scratch.ask((sheet) => void sheet.names.add('Probe', `='${scratch.name}'!$B$2`));
      const formulas = ['B2', 'Probe', 'INDEX(B1:B3,2)', '{1,2}'].map((arg) => `=DFA.MEAN(${arg})`);
      await scratch.enter({ B2: 1, ...Object.fromEntries(formulas.map((formula, i) => [`A${i + 1}`, formula])) });
      await scratch.read();
      const [plain, named, indexed, literal] = formulas.map((_, row) => {
        const call = scratch.calls.find(({ caller }) => caller?.row === row);
        return call && (call.references[0] ? formatBox(call.references[0]) : 'none');
      });
      const isHarmless = [named, indexed].every((address) => address === 'B2' || address === 'none');
      return { holds: plain === 'B2' && literal === 'none' && isHarmless, detail: `name: ${named}, INDEX: ${indexed}` };
    },
  },
  {
    title: 'Two draws in a formula',
    ifTrue: 'Equal calls draw apart, from left to right.',
    ifFalse: 'Cells may show one draw twice, and a replay may not match its trial. Runs are not affected.',
    async test(scratch) {
      scratch.answer = () => scratch.calls.length;
      await scratch.enter({ A1: '=DFA.NORMAL(0,1)-DFA.NORMAL(0,1)' });
      return isSame(await scratch.shown('A1'), [-1]);
    },
  },
  {
    title: 'Refresh after a run',
    ifTrue: 'Statistics take their new figures by themselves.',
    ifFalse: 'Statistics may keep old figures after a run. Press Ctrl+Alt+F9 after each.',
    async test(scratch) {
      await scratch.enter({ A1: '=DFA.MEAN({1,2})', A2: '=A1*10' });
      await scratch.read();
      scratch.answer = () => 2;
      await scratch.ask((sheet) => sheet.calculate(true));
      return scratch.comesTrue(async () => isSame(await scratch.shown('A2'), [20]));
    },
  },
];
