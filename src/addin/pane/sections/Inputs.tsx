import { Button, Input as TextBox } from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { parseBool } from 'numfmt';
import { formatCell, positionsIn } from '../../../workbook/address';
import { looksNumeric } from '../../../workbook/coercion';
import { groupBy } from '../../../workbook/groupBy';
import type { Input } from '../../../workbook/inputs';
import { UsageError } from '../../../workbook/problem';
import { cellAt } from '../../../workbook/snapshot';
import { setInput } from '../../session/editWorkbook';
import { CellLink } from '../controls/CellLink';
import { useEntry } from '../controls/Entry';
import { LongList } from '../controls/LongList';
import { Fold, Section } from '../controls/Section';
import { usePane, useSelectedRanges, useSessionState, useSettings } from '../hooks';

const without = (cells: readonly string[], others: readonly string[]): string[] =>
  cells.filter((cell) => !others.includes(cell));

function InputLine({ input, onRemove }: { input: Input; onRemove(): void }): ReactNode {
  const { session, numbers } = usePane();
  const { address, label, value, format } = input;
  const date1904 = session.reader.snapshot?.date1904;
  const isNumberAsText = typeof value === 'string' && looksNumeric(value);
  const takesText = value === null || (typeof value === 'string' && !isNumberAsText);
  const entry = useEntry(numbers.editable(value, format, date1904), (text) => {
    const typed =
      numbers.parse(text, format, date1904) ?? (typeof value === 'boolean' ? parseBool(text)?.value : undefined);
    if (typed === undefined && (!takesText || looksNumeric(text))) {
      throw new UsageError(
        `“${text}” is not ${typeof value === 'boolean' ? 'TRUE or FALSE' : 'a number'}. ${formatCell(address)} is unchanged.`,
      );
    }
    return setInput(session, input, typed ?? text);
  });
  const fault = entry.fault ?? (isNumberAsText && 'The cell holds this as text. Type it again to make it a number.');
  return (
    <li>
      <div className="line">
        <div>
          <CellLink to={address}>{label}</CellLink>
        </div>
        <TextBox {...entry.input} aria-label={`${label} (${formatCell(address)})`} />
        <Button
          size="small"
          appearance="subtle"
          icon={<DismissRegular fontSize={12} />}
          aria-label={`Not an input: ${formatCell(address)}`}
          title="Not an input"
          onClick={onRemove}
        />
      </div>
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
    </li>
  );
}

export function Inputs(): ReactNode {
  const { reader } = usePane().session;
  const inputs = useSessionState(({ model }) => model!.inputs);
  const [, update] = useSettings();
  const withSelection = useSelectedRanges();
  const add = withSelection((ranges) => {
    const addresses = ranges.flatMap((range) =>
      [...positionsIn(range)].map((position) => ({ sheet: range.sheet, ...position })),
    );
    const cells = addresses
      .filter((address) => cellAt(reader.snapshot!, address)?.formula === undefined)
      .map(formatCell);
    if (cells.length === 0) throw new UsageError('A formula cannot be an input. Select cells that hold values.');
    return update(({ inputs: now }) => ({
      inputs: { include: [...without(now.include, cells), ...cells], exclude: without(now.exclude, cells) },
    }));
  });
  const remove = (cell: string): Promise<void> =>
    update(({ inputs: now }) => ({
      inputs: { include: without(now.include, [cell]), exclude: [...now.exclude, cell] },
    }));
  const list = (members: readonly Input[]): ReactNode => (
    <LongList items={members}>
      {(shown) => (
        <ul>
          {shown.map((input) => (
            <InputLine
              key={formatCell(input.address)}
              input={input}
              onRemove={() => remove(formatCell(input.address))}
            />
          ))}
        </ul>
      )}
    </LongList>
  );
  const sheets = [...groupBy(inputs, ({ address }) => address.sheet)];
  return (
    <Section title="Inputs">
      {inputs.length === 0 && <p className="muted">Cells with a blue fill appear here, ready to edit.</p>}
      {sheets.length === 1
        ? list(inputs)
        : sheets.map(([sheet, members], i) => (
            <Fold key={sheet} title={`${sheet} (${members.length})`} isOpen={i === 0} isMinor>
              {list(members)}
            </Fold>
          ))}
      <div>
        <Button size="small" onClick={add}>
          Add selection as inputs
        </Button>
      </div>
    </Section>
  );
}
