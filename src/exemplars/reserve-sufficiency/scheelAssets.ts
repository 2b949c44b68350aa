import { FORMATS } from '../../sheets/houseStyle';
import { input, type Series } from '../../sheets/series';
import { ASSETS } from './scheelFigures';

/** The mix whose 20th percentile of growth is highest, under a normal approximation. */
export const BEST_MIX = [0.045, 0.058, 0, 0.695, 0.055, 0, 0, 0, 0, 0.147];

/** Rows of a table with a column for each asset. */
export const assetAssumptions = (): Series[] => [
  input('Mean return', ASSETS.mean, { publish: 'MeanReturn', format: FORMATS.share }),
  input('Standard deviation', ASSETS.sd, { publish: 'Volatility', format: FORMATS.share }),
  input('Correlation', ASSETS.correlation, { publish: 'Correlations', parts: ASSETS.names, format: FORMATS.factor }),
];
