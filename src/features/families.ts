import type { Family } from './family';
import { kallisto } from './kallisto/family';
import { mendeleev } from './mendeleev/family';
import { buriedVolume } from './morfeus/buried-volume';
import { surfaceArea } from './morfeus/sasa';

export const FAMILIES: readonly Family[] = [kallisto, mendeleev, buriedVolume, surfaceArea];
