import { existsSync } from 'node:fs';
import { findProgram } from './commands.mjs';

const ON_MACOS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

export function findChromium(): string | undefined {
  return (
    process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome') ?? ON_MACOS.find(existsSync)
  );
}
