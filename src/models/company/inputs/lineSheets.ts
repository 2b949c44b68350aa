import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, input } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { amount, rate, ratio } from '../fields';
import { type Frame, sequence } from '../frame';
import type { InputTables } from './inputTables';
import { AGEING, BUSINESS, EXCESS, LINE_CAPITAL, LOSSES, PRICING, QUOTA_SHARE, RESERVING } from './lineFields';
import { CATASTROPHE_COVER, CATASTROPHES, STOP_LOSS, SWITCHES } from './settingFields';

/** Columns left free for the notes. */
export const NOTE_COLUMNS = 5;
const FEWEST_AGES = 10;

export const agesOf = ({ spec }: Frame): string[] =>
  sequence(1, Math.max(FEWEST_AGES, ...spec.lines.map(({ payout }) => payout.length))).map((age) => `Year ${age}`);

/** The latest first. */
export function pastYearsOf({ spec, opening }: Frame): string[] {
  const count = Math.max(1, ...spec.lines.map(({ reserves }) => reserves.length));
  return sequence(1, count).map((age) => `${opening + 1 - age}${age === count ? ' and before' : ''}`);
}

export function linesSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { spec, lines, projected } = frame;
  const sheet = frame.sheet(
    'Lines',
    'Lines of business',
    'Losses include all adjustment expenses, and are gross of reinsurance.',
    lines.length + NOTE_COLUMNS,
  );
  inputs.table(sheet, 'Premium and expenses', BUSINESS, spec.lines);
  inputs.require('Lines!Unearned must be no more than Lines!Premium', 'SUMPRODUCT(--([Unearned:all]>[Premium:all]))=0');
  sheet.section('Planned growth in exposure');
  const growth = spec.lines.map(({ Growth = 0 }) => projected.map(() => Growth));
  const note = `${inputs.sourceOf('Growth')}.`;
  sheet.rows(lines, [inputs.series(sheet, 'Growth', rate('', 0), growth, { parts: projected.map(String), note })]);
  inputs.table(sheet, 'Losses', LOSSES, spec.lines);
  inputs.require(
    'Lines!PolicyLimit must be no less than Lines!LargeThreshold',
    'SUMPRODUCT(--([PolicyLimit:all]<[LargeThreshold:all]))=0',
  );
  inputs.require('Lines!CatastropheShare must add up to no more than 100%', 'SUM([CatastropheShare:all])<=1.000001');
  inputs.list(sheet, 'Catastrophes, for the whole company', CATASTROPHES);
  inputs.table(sheet, 'New and renewal business', AGEING, spec.lines);
  inputs.table(sheet, 'Rate changes', PRICING, spec.lines);
  inputs.table(sheet, 'Capital', LINE_CAPITAL, spec.lines);
  sheet.section('Correlation of attritional losses, and of reserve errors');
  const { correlation } = spec;
  const matrix = lines.map((_, column) =>
    lines.map((_, row) => {
      if (row >= column) return row === column ? { value: 1, look: 'plain' as const } : null;
      return typeof correlation === 'number' ? correlation : correlation[row][column];
    }),
  );
  sheet.rows(lines, [
    input('', matrix, {
      publish: 'Correlation',
      parts: lines,
      format: FORMATS.decimal,
      note: `${inputs.sourceOf('Correlation')}. Inflation and the cycle add to it.`,
    }),
  ]);
  return sheet;
}

export function reservesSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { spec, lines } = frame;
  const [ages, pastYears] = [agesOf(frame), pastYearsOf(frame)];
  const sheet = frame.sheet(
    'Reserves',
    'Reserves and payout',
    'Reserves are net of reinsurance, undiscounted, and include all adjustment expenses.',
    lines.length + NOTE_COLUMNS,
  );
  sheet.section('Reserves held at the opening');
  const held = spec.lines.map(({ reserves }) => pastYears.map((_, age) => reserves[age] ?? 0));
  sheet.rows(
    lines,
    [
      inputs.series(sheet, 'Held', amount('', 0, undefined, 'any'), held, {
        parts: pastYears,
        note: `${inputs.sourceOf('Held')}.`,
      }),
      calculated('Total', 'SUM([Held:parts])', { publish: 'OpeningReserve', format: FORMATS.money, look: 'total' }),
    ],
    'Accident year',
  );
  sheet.section('Share of an accident year’s losses paid by the end of');
  const payout = spec.lines.map((line) => ages.map((_, age) => line.payout[age] ?? {}));
  sheet.rows(lines, [
    inputs.series(sheet, 'Payout', ratio('', 0), payout, {
      parts: ages,
      mayBeEmpty: true,
      note: `${inputs.sourceOf('Payout')}. An empty cell follows the tail rate.`,
    }),
  ]);
  inputs.table(sheet, 'Deficiency, inflation and the tail', RESERVING, spec.lines);
  return sheet;
}

export function treatiesSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { spec, lines } = frame;
  const sheet = frame.sheet(
    'Treaties',
    'The reinsurance programme',
    'Treaties cover the losses that occur in each year, in this order. Retentions and limits keep pace with costs, and prices follow the terms.',
    lines.length + NOTE_COLUMNS,
  );
  inputs.list(sheet, 'On (1) or off (0)', SWITCHES);
  inputs.table(sheet, 'Excess of loss', EXCESS, spec.lines);
  inputs.require(
    'Treaties!ExcessRetention must be no less than Lines!LargeThreshold, since smaller claims are not drawn',
    'SUMPRODUCT(--([ExcessRetention:all]<[LargeThreshold:all]))=0',
  );
  inputs.list(sheet, 'Catastrophe cover', CATASTROPHE_COVER);
  inputs.table(sheet, 'Quota share', QUOTA_SHARE, spec.lines);
  inputs.list(sheet, 'Stop loss on the whole account', STOP_LOSS);
  return sheet;
}
