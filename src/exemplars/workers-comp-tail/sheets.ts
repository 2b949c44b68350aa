import { SheetBuilder } from '../../sheets/sheetBuilder';
import { OWN_DATA } from '../ownData';

export const AUTHORS = 'Sherman and Diss';
export const TENTHS = '#,##0.0_)';

export const tailSheet = (name: string, about: string, columns: number): SheetBuilder =>
  new SheetBuilder(name, {
    title: `Workers’ compensation: ${name}`,
    subtitle: `${about} ${OWN_DATA}`,
    columns,
    labelWidth: 38,
    columnWidth: 12,
  });
