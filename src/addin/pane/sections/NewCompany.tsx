import { Button, Field, Input } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { companySheets } from '../../../models/company/companySheets';
import {
  type CompanyRequest,
  lastYear,
  linesIn,
  namesIn,
  starterCompany,
  USUAL_REQUEST,
} from '../../../models/company/starterCompany';
import { UsageError } from '../../../workbook/problem';
import type { SheetPlan } from '../../../workbook/sheetPlan';
import { insertExemplar } from '../../session/editWorkbook';
import { isOccupied } from '../../session/store';
import { Fold, Section } from '../controls/Section';
import { usePane, useSessionState } from '../hooks';

type Answers = Readonly<Record<keyof CompanyRequest, string>>;

const usualAnswers = (): Answers => ({
  name: USUAL_REQUEST.name,
  lines: USUAL_REQUEST.lines.join(', '),
  years: String(USUAL_REQUEST.years),
  openingYear: String(lastYear()),
  taxableBonds: USUAL_REQUEST.taxableBonds.join(', '),
  exemptBonds: USUAL_REQUEST.exemptBonds.join(', '),
  stocks: USUAL_REQUEST.stocks.join(', '),
});

function wholeNumber(text: string, label: string): number {
  if (!/^\s*\d+\s*$/.test(text)) throw new UsageError(`${label} must be a whole number, but is "${text}".`);
  return Number(text);
}

const plansOf = (answers: Answers): SheetPlan[] =>
  companySheets(
    starterCompany({
      name: answers.name,
      lines: linesIn(answers.lines),
      years: wholeNumber(answers.years, 'The number of years'),
      openingYear: wholeNumber(answers.openingYear, 'The last actual year'),
      taxableBonds: namesIn(answers.taxableBonds),
      exemptBonds: namesIn(answers.exemptBonds),
      stocks: namesIn(answers.stocks),
    }),
  );

export function NewCompany(): ReactNode {
  const { session, showView } = usePane();
  const isBusy = useSessionState(isOccupied);
  const [answers, setAnswers] = useState(usualAnswers);
  const ask = (key: keyof Answers, label: string, hint?: string): ReactNode => (
    <Field label={label} hint={hint} size="small">
      <Input value={answers[key]} onChange={(_, { value }) => setAnswers({ ...answers, [key]: value })} />
    </Field>
  );
  async function build(): Promise<void> {
    // A refusal leaves the form as it was typed.
    const plans = plansOf(answers);
    showView('Model');
    await insertExemplar(session, { title: answers.name, build: () => plans });
  }
  return (
    <Section title="New company model">
      <p className="muted">Underwriting, reserves, assets, tax and statements, on new sheets of ordinary formulas.</p>
      <Fold title="Choose lines, years and assets" isMinor>
        {ask('name', 'Company')}
        {ask('lines', 'Lines of business', 'Names with commas between, or how many.')}
        {ask('years', 'Years to project')}
        {ask('openingYear', 'Last actual year')}
        {ask('taxableBonds', 'Classes of taxable bonds', 'Any class may be left empty. Cash is always held.')}
        {ask('exemptBonds', 'Classes of tax-exempt bonds')}
        {ask('stocks', 'Classes of stocks')}
        <p className="muted">Its inputs start as illustrations. Replace the blue cells with your own.</p>
        <div>
          <Button appearance="primary" disabledFocusable={isBusy} onClick={() => session.store.attempt(build)}>
            Build the model
          </Button>
        </div>
      </Fold>
    </Section>
  );
}
