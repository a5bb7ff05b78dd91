// `npm install --global git+…` prepares its clone with a second npm that inherits `--global`. That one replaces the
// package's folder with a link to the temporary clone, while the first is still unpacking dependencies into it.
// Left alone, the install ends as a dangling link. These two steps, around the build, give it a whole folder back.
const fs = require('node:fs');
const path = require('node:path');

/** Replaces such a link to `root` with a folder, and answers with its path. In any other install there is none. */
function unlinkClone(root) {
  const { _PACOTE_NO_PREPARE_: preparingFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!preparingFromGit || !prefix) return undefined;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/porteo');
  const isLink = fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || fs.realpathSync(folder) !== fs.realpathSync(root)) return undefined;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

/** Whatever was unpacked before the link was lost with it, so the clone's dependencies take the place of all. */
function restoreDependencies(root, folder) {
  const target = path.join(folder, 'node_modules');
  fs.rmSync(target, { recursive: true, force: true, maxRetries: 10 });
  fs.cpSync(path.join(root, 'node_modules'), target, { recursive: true, verbatimSymlinks: true });
}

module.exports = { restoreDependencies, unlinkClone };
