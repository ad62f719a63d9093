import { type Provenance, RESULT_FORMAT_VERSION, type ResultWriter } from './result';

/** One line for each conformer, so that large results stay usable with line tools. */
export function jsonWriter(provenance: Provenance): ResultWriter {
  const opening = `{"formatVersion":${RESULT_FORMAT_VERSION},\n"provenance":${JSON.stringify(provenance)},\n"molecules":[`;
  let started = false;
  return {
    *molecule({ conformers, ...rest }) {
      yield `${started ? ',' : opening}\n${JSON.stringify(rest).slice(0, -1)},"conformers":[`;
      started = true;
      for (const [i, conformer] of conformers.entries()) yield `${i ? ',' : ''}\n${JSON.stringify(conformer)}`;
      yield ']}';
    },
    end: (problems) => `${started ? '' : opening}\n],\n"problems":${JSON.stringify(problems)}}\n`,
  };
}
