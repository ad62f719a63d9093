import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { runWithPeers } from '../scripts/lib/peers';
import { type PeerFeature, benchFeatures } from './features';
import { benchLargeFile } from './large-file';
import { type PeerPerception, benchLargeStructures, benchPerception } from './perception';

interface PeerReport {
  drugs: string;
  features: PeerFeature[];
  perception: PeerPerception;
  peptide: string;
}

function runPeers(): PeerReport {
  const folder = mkdtempSync(join(tmpdir(), 'atomlens-bench-'));
  try {
    runWithPeers(['bench/peers.py', join(folder, 'peers.json')]);
    return JSON.parse(readFileSync(join(folder, 'peers.json'), 'utf8')) as PeerReport;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function main(): Promise<void> {
  console.error('Timing the peers. This takes a few minutes.');
  const peers = runPeers();
  console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
  await benchFeatures(peers.drugs, peers.features);
  await benchPerception(peers.perception);
  await benchLargeStructures(peers.peptide);
  await benchLargeFile();
}

void main();
