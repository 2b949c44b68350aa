import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import type { Answers } from './papersAnswers';

/** The papers' answers, below our figures. */
export function papersSay(sheet: SheetBuilder, answers: Answers): void {
  sheet.gap();
  for (const [paper, answer] of answers) sheet.note(`${paper}: ${answer}`, 'published');
}

export const inMillions = (amount: string): string => `TEXT((${amount})/1000,"#,##0")&" million"`;
