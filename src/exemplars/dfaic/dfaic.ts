import { companySheets } from '../../models/company/companySheets';
import type { Exemplar } from '../exemplar';
import { besideTheCase } from './besideTheCase';
import { DFAIC } from './dfaicSpec';
import { alternatives } from './questions/alternatives';
import { fiveQuestions } from './questions/fiveQuestions';

export const dfaic: Exemplar = {
  name: 'dfaic',
  group: 'company',
  title: 'DFA Insurance Company',
  paper: 'Casualty Actuarial Society (2001), Dynamic Financial Analysis: A Case Study',
  question: 'How will a seven-line insurer’s surplus fare over five years, and who uses its capital?',
  build: () => companySheets(DFAIC, [fiveQuestions, alternatives, besideTheCase]),
};
