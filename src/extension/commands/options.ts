import { type OptionValues, flattenOptions, listOptions, parseOptionText, resolveOptions } from '../../engine/options';
import { askText, pickOne } from '../prompts';
import { validatorOf } from '../report';
import type { Session } from '../session';

/** Changes a feature option for this file, over what `atomlens.toml` says. */
export async function setOption(session: Session): Promise<void> {
  const current = new Map(flattenOptions(session.requestFor(undefined, await session.read()).options));
  const items = listOptions().map(({ path, description }) => ({
    label: path,
    description: JSON.stringify(current.get(path)),
    detail: description,
  }));
  const item = await pickOne(items, { title: 'Set Feature Option', matchOnDetail: true });
  if (!item) return;
  const changed = (text: string): OptionValues => {
    const others = Object.entries(session.choices.options).filter(([path]) => path !== item.label);
    return Object.fromEntries(text.trim() ? [...others, [item.label, parseOptionText(text)]] : others);
  };
  const text = await askText({
    title: item.label,
    prompt: `${item.detail} Leave it empty for the default.`,
    value: item.description.replace(/^"(.*)"$/, '$1'),
    validateInput: validatorOf((input) => resolveOptions(changed(input))),
  });
  if (text !== undefined) await session.choose({ options: changed(text) });
}
