import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { featureDocs } from './lib/feature-docs';
import { ROOT } from './lib/paths.mjs';

writeFileSync(join(ROOT, 'docs', 'features.md'), featureDocs());
