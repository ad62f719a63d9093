import { runWithPeers } from './lib/peers';

runWithPeers(process.argv.slice(2));
