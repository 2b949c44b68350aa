import { HeldModel } from '../../src/addin/worker/heldModel';
import { HeldRun } from '../../src/addin/worker/heldRun';
import { surveyModel } from '../../src/addin/worker/surveyModel';
import { compile } from '../../src/engine/model';
import { simulate } from '../../src/engine/run/simulate';
import { BLANK_SETTINGS } from '../../src/persistence/settings';
import { book } from '../support/books';

const DATA = { A1: [[1], [2], [6]], B1: '=RAND()*10', B2: '=B1+1' };
const surveyOf = (cells) => surveyModel(() => compile(book({ ...DATA, ...cells })));

test.each([
  ['=DFA.MEAN(A1:A3)', 'pasted'],
  ['=DFA.MEAN(A1:A3)*B2', 'pasted'],
  ['=DFA.NORMAL(DFA.MEAN(A1:A3),1)', 'pasted'],
  ['=DFA.MEAN(B2)', 'simulated'],
  ['=DFA.MEAN(B1:B2)', 'simulated'],
  ['=DFA.MEAN(A1:A3)+DFA.MEAN(B2)', 'simulated'],
  ['=DFA.MEAN(A1:A3)+DFA.STDERR(DFA.MEAN(B2))', 'simulated'],
  ['=CHOOSE(1+(B2>5),DFA.MEAN(A1:A3),DFA.MEAN(B2))', 'simulated'],
])('%s is %s', (C1, kind) => expect([...surveyOf({ C1 }).statisticCells]).toEqual([['Sheet1!C1', kind]]));

test('the outputs and simulations are listed without lowering the random cells behind them', () => {
  const model = compile(
    book({
      A1: '=RiskNormal(RiskSimtable({1,2,3}),1)',
      A2: '=RAND()+A1',
      A3: '=DFA.OUTPUT(A2*2,"Twice")',
      A4: '=RiskOutput("Thrice")+A2*3',
      A5: '=DFA.MEAN(A3)',
    }),
  );
  const { markedOutputs, simulations } = surveyModel(() => model);
  expect([markedOutputs.map(({ name }) => name), simulations]).toEqual([['Twice', 'Thrice'], 3]);
  const lowering = model.origin.graph.take({ simulation: 1, readsAhead: false });
  expect(model.versions.map((version) => version.on(lowering) !== undefined)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

test('each run of a held model gives the figures of a fresh one', async () => {
  const held = new HeldRun(new HeldModel(), {});
  const settings = { ...BLANK_SETTINGS, trials: 500, warnings: [] };
  const base = { ...DATA, B3: '=DFA.OUTPUT(B2*SUM(A:A))', C1: '=DFA.MEAN(B3)', C2: '=DFA.TVAR(B1,0.9)' };
  for (const edit of [{}, { A2: 5 }, { A9: 7 }, { B1: '=RAND()^2' }, { 'Other!A1': 3, A1: '=Other!A1' }, {}]) {
    const snapshot = book({ ...base, ...edit });
    const request = { snapshot, settings, selection: [], acceptMismatches: false, withReports: false, threads: 1 };
    expect(new Set((await held.run(request)).run.calls)).toEqual(new Set((await simulate(snapshot, settings)).calls));
  }
});
