import { Estimate } from './estimate';

/** The same figure, holding on to no sample: an allocation may measure thousands of totals. */
export const settled = ({ value, deviations }: Estimate): Estimate => new Estimate(value, () => deviations);
