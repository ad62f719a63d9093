import { PNG } from 'pngjs';
import type { Workbench } from './workbench';

export type Colour = [number, number, number];

export const isRed = ([r, g, b]: Colour) => r > 110 && r > 1.8 * g && r > 1.8 * b;
export const isYellow = ([r, g, b]: Colour) => r > 120 && g > 0.75 * r && b < 0.45 * r;
export const isGreen = ([r, g, b]: Colour) => g > 90 && g > r + 30 && g > b + 10;

/** The places in the 3D view, clear of the legend, that have such a colour all round them. */
export async function spotsOf(workbench: Workbench, matches: (colour: Colour) => boolean, margin = 7) {
  const [scene, legend] = await Promise.all(
    ['.scene', '.legend'].map(async (name) => (await workbench.view.locator(name).boundingBox())!),
  );
  const { width, data } = PNG.sync.read(await workbench.page.screenshot());
  const colourAt = (x: number, y: number) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)] as Colour;
  const spots: { x: number; y: number }[] = [];
  for (let y = Math.ceil(scene.y) + margin; y < scene.y + scene.height - margin; y += 2) {
    for (let x = Math.ceil(scene.x) + margin; x < scene.x + scene.width - margin; x += 2) {
      if (x < legend.x + legend.width + margin && y > legend.y - margin) continue;
      if (
        [
          [0, 0],
          [margin, 0],
          [-margin, 0],
          [0, margin],
          [0, -margin],
        ].every(([dx, dy]) => matches(colourAt(x + dx, y + dy)))
      )
        spots.push({ x, y });
    }
  }
  return spots;
}
