import { readText } from '@porteo/importers';
import { type Grid, placed, readCase } from '@porteo/study';

/** Reads a MATPOWER case, and tells the user of anything in it that is left out. */
export async function loadCase(path: string): Promise<Grid> {
  const text = await readText(path);
  try {
    const grid = readCase(text);
    for (const warning of grid.warnings) process.stderr.write(`porteo: ${path}, ${warning}\n`);
    return grid;
  } catch (error) {
    throw placed(error, path);
  }
}
