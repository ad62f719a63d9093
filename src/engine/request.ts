import manifest from '../../package.json';
import type { Provenance } from '../formats/result';
import { type FeatureInfo, describeFeature, selectFeatures } from './catalogue';
import { type ResolvedOptions, flattenOptions } from './options';
import { ROOM_TEMPERATURE, type Settings } from './settings';

export const VERSION: string = manifest.version;

/** A checked request, as plain data that can be sent to a worker. */
export interface Request {
  /** Full names. */
  features: string[];
  options: ResolvedOptions;
  settings: Settings;
  /** A SMILES for each molecule, which costs loading RDKit. */
  withSmiles: boolean;
}

export function describeRequested({ features, options }: Request): FeatureInfo[] {
  return selectFeatures(features).map((feature) => describeFeature(feature, options));
}

export function provenanceOf(request: Request): Provenance {
  const { options, settings } = request;
  const infos = describeRequested(request);
  const used = Object.fromEntries(infos.map((info) => [info.options, options[info.options]]));
  return {
    program: 'AtomLens',
    version: VERSION,
    options: Object.fromEntries(flattenOptions(used)),
    settings: { ...settings, temperature: settings.temperature ?? ROOM_TEMPERATURE },
    units: Object.fromEntries(infos.flatMap(({ name, unit }) => (unit ? [[name, unit]] : []))),
  };
}
