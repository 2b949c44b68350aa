import { plansOf } from '../../sheets/sheetBuilder';
import type { Exemplar } from '../exemplar';
import { claimantsSheet } from './claimants';
import { lifeTableSheet } from './lifeTable';
import { mortalitySheet } from './mortality';
import { muellerTailSheet } from './muellerTail';
import { openClaimsSheet } from './openClaims';
import { tailsByMaturitySheet } from './tailsByMaturity';

export const workersCompTail: Exemplar = {
  name: 'workers-comp-tail',
  group: 'reserves',
  title: 'The workers’ compensation tail',
  paper: 'Sherman and Diss (2005), Estimating the Workers Compensation Tail',
  question: 'How much is still to be paid on lifetime medical claims, gross and within a retention?',
  build: () =>
    plansOf([
      tailsByMaturitySheet(),
      muellerTailSheet(),
      openClaimsSheet(),
      mortalitySheet(),
      claimantsSheet(),
      lifeTableSheet(),
    ]),
};
