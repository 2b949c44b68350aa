import { setTimeout as sleep } from 'node:timers/promises';
import { openAddin } from './browser';

export { blue, saved, SMALL } from '../support/models';

const PATIENCE = 60_000;

/** Repeats a check until it passes. */
export async function eventually(check: () => unknown) {
  for (const start = Date.now(); ; await sleep(30)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > PATIENCE) throw error;
    }
  }
}

/** The add-in, with the few things that a user does to its pane. */
export async function drive(source?, options = {}) {
  const addin = await openAddin(source, options);
  const { pane, excel, page } = addin;
  page.setDefaultTimeout(PATIENCE);
  const button = (name) => pane.getByRole('button', { name, exact: typeof name === 'string' });
  const status = pane.getByRole('status', { name: 'Results' });
  const idle = () => pane.locator('[aria-label=Results][aria-busy=false]').waitFor();
  return {
    ...addin,
    button,
    idle,
    status: () => status.innerText(),
    click: (name) => button(name).click(),
    tab: (name) => pane.getByRole('tab', { name }).click(),
    choose: (label, option) => pane.getByRole('combobox', { name: label }).selectOption({ label: option }),
    sees: (text) => pane.getByText(text).first().waitFor(),
    async enter(name, text) {
      const box = pane.getByRole('textbox', { name }).first();
      await box.fill(text);
      await box.press('Enter');
    },
    async simulate() {
      await button('Simulate').click();
      await idle();
      await excel.settle();
    },
    /** The cells of a row of one of the pane's tables. */
    row: (label) =>
      pane
        .getByRole('row')
        .filter({ has: pane.getByRole('rowheader', { name: label, exact: true }) })
        .first()
        .getByRole('cell')
        .allInnerTexts(),
    /** The values to the right of a label in a sheet's first column. */
    beside(sheet, label): any[] {
      return excel
        .value(`${sheet}!A1:L150`)
        .find(([first]) => first === label)
        ?.slice(1);
    },
  };
}
