import * as vscode from 'vscode';
import { CATALOGUE, describeFeature } from '../../engine/catalogue';
import { TOPICS, type Topic } from '../../features/family';
import { pickMany } from '../prompts';
import type { Session } from '../session';

const TOPIC_TITLES: Record<Topic, string> = {
  charge: 'Charge and polarizability',
  sterics: 'Sterics',
  environment: 'Environment',
  element: 'Properties of the element',
};

type FeatureItem = vscode.QuickPickItem & { name?: string };

async function pickFeatures(session: Session): Promise<string[] | undefined> {
  const { loaded } = await session.currentEntry();
  const { features, options } = session.requestFor(loaded?.molecule, await session.read());
  const infos = CATALOGUE.map((feature) => describeFeature(feature, options));
  const items = TOPICS.flatMap((topic): FeatureItem[] => [
    { label: TOPIC_TITLES[topic], kind: vscode.QuickPickItemKind.Separator },
    ...infos
      .filter((info) => info.topic === topic)
      .map(({ name, title, unit, meaning }) => ({
        name,
        label: unit ? `${title} [${unit}]` : title,
        description: name,
        detail: meaning,
        picked: features.includes(name),
      })),
  ]);
  const picked = await pickMany(items, {
    title: 'Featurize',
    placeHolder: 'Search by title, meaning or name, and tick the features to compute',
    matchOnDescription: true,
    matchOnDetail: true,
  });
  return picked?.flatMap(({ name }) => name ?? []);
}

export async function featurize(session: Session): Promise<void> {
  const features = await pickFeatures(session);
  if (!features) return;
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Computing features', cancellable: true },
    async (progress, token) => {
      let shown = 0;
      const subscriptions = vscode.Disposable.from(
        token.onCancellationRequested(() => session.cancel()),
        session.onMessage((message) => {
          if (message.type !== 'progress' || message.fraction === null || message.fraction <= shown) return;
          progress.report({ increment: 100 * (message.fraction - shown) });
          shown = message.fraction;
        }),
      );
      await session.choose({ features }).finally(() => void subscriptions.dispose());
    },
  );
}
