// Bundled apart from the rest, and loaded only to generate coordinates.
import * as library from 'openchemlib';
// The package exports no path to its force-field and torsion tables.
import resources from '../../node_modules/openchemlib/dist/resources.json';

library.Resources.register(resources);

export { library };
